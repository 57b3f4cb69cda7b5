/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/copy.h"

#include "core/memory.h"
#include "hints/paint.h"

#include <string.h>

#define SAME (0.75f / 255) /* more than rounding to 8 bits, and less than one level */
#define SIMILAR 0.1f       /* what JPEG leaves of nearly every pixel */
#define FAINT_LIFT 0.04f   /* more than JPEG shifts the mean of 3×3 pixels, away from strokes */
#define STRONG_LIFT 0.3f   /* more than JPEG's ringing */

enum {
    RINGING_REACH = 8, /* a JPEG block */
};

/* JPEG's own weights, so that its coarse chroma cancels. */
static float luma(MattingPixel pixel)
{
    const MattingPixel clipped = matting_paint_clip(pixel);
    return 0.299f * clipped.r + 0.587f * clipped.g + 0.114f * clipped.b;
}

/* A grey copy of a colour photo can only match in tone. */
static float copy_error(MattingPixel hint, MattingPixel photo)
{
    const gboolean is_grey = matting_paint_most(hint) - matting_paint_least(hint) < SAME;
    return is_grey ? fabsf(luma(hint) - luma(photo)) : matting_paint_distance(hint, photo);
}

/* What is neither white nor black is flat grey in a trimap, and the photo in a copy. */
gboolean matting_hints_are_copy(const MattingImage *photo, const MattingImage *hints,
                                const MattingTrimap *trimap)
{
    const size_t count = photo->width * photo->height, step = matting_paint_sampling_step(count);
    double seen = 0, same = 0, similar = 0, error_squares = 0, sum = 0, squares = 0;
    for (size_t i = 0; i < count; i += step) {
        const MattingPixel hint = matting_paint_clip(hints->pixels[i]), own = photo->pixels[i];
        if (trimap->marks[i] != MATTING_UNKNOWN || !matting_paint_is_opaque(hint) ||
            !matting_paint_is_opaque(own))
            continue;
        const float error = copy_error(hint, own);
        seen++;
        same += matting_paint_distance(hint, own) < SAME;
        if (error < SIMILAR) {
            const Float4 colour = matting_pixel_vector(hint);
            similar++;
            error_squares += error * error;
            sum += matting_paint_tone(hint);
            squares += matting_colour_dot(colour, colour) / 3;
        }
    }
    if (similar <= seen / 2)
        return same > seen / 4;
    const double flat_grey_squares = squares - sum * sum / similar;
    return same > seen / 2 || error_squares < flat_grey_squares / 4;
}

typedef struct {
    const MattingImage *photo, *hints;
    const guint8 *marks;
} Copy;

/* How far the hints have moved from the photo, towards the pixel's mark. */
static float lift(const Copy *copy, size_t i)
{
    const MattingPixel own = copy->photo->pixels[i];
    /* A copy without an alpha channel is white where the photo is transparent. */
    if (!matting_paint_is_opaque(own))
        return copy->marks[i] == MATTING_BACKGROUND ? 1 : 0;
    const float change = luma(copy->hints->pixels[i]) - luma(own);
    return copy->marks[i] == MATTING_FOREGROUND ? change : -change;
}

static gboolean has_changed(const Copy *copy, size_t i)
{
    return matting_paint_distance(copy->hints->pixels[i], copy->photo->pixels[i]) >= SAME;
}

/* Whether nearly all that changed is white or black: a hard brush, and a lossless file. */
static gboolean is_exact(const Copy *copy)
{
    size_t marked = 0, unmarked = 0;
#pragma omp parallel for reduction(+ : marked, unmarked)
    for (size_t i = 0; i < copy->photo->width * copy->photo->height; i++) {
        if (!matting_paint_is_opaque(copy->hints->pixels[i]) || !has_changed(copy, i))
            continue;
        if (copy->marks[i] != MATTING_UNKNOWN && lift(copy, i) > 0)
            marked++;
        else
            unmarked++;
    }
    return unmarked <= marked / 20;
}

typedef struct {
    size_t left, top, right, bottom; /* the last two lie just outside */
} Box;

static Box box_around(const MattingImage *image, size_t i, size_t reach)
{
    const size_t x = i % image->width, y = i / image->width;
    return (Box){x - MIN(x, reach), y - MIN(y, reach), MIN(x + reach + 1, image->width),
                 MIN(y + reach + 1, image->height)};
}

static size_t count_marks(const guint8 *marks, size_t width, Box box, int mark)
{
    size_t count = 0;
    for (size_t y = box.top; y < box.bottom; y++)
        for (size_t x = box.left; x < box.right; x++)
            count += marks[y * width + x] == mark;
    return count;
}

/* Ringing swings both ways, so it does not lift a whole 3×3 square as a brush does. */
static gboolean is_lifted_square(const Copy *copy, size_t i)
{
    const size_t width = copy->photo->width;
    const Box box = box_around(copy->photo, i, 1);
    for (size_t y = box.top; y < box.bottom; y++)
        for (size_t x = box.left; x < box.right; x++)
            if (copy->marks[y * width + x] != copy->marks[i] ||
                lift(copy, y * width + x) < FAINT_LIFT)
                return FALSE;
    return TRUE;
}

/* `strong` holds the marks that were lifted by STRONG_LIFT. One alone is a speck that JPEG smoothed
 * away, and a faint mark beside the other colour's stroke is that stroke's ringing. */
static gboolean is_stroke(const Copy *copy, const guint8 *strong, size_t i)
{
    const size_t width = copy->photo->width;
    const int mark = copy->marks[i], other = MATTING_FOREGROUND + MATTING_BACKGROUND - mark;
    if (strong[i] == mark)
        return count_marks(strong, width, box_around(copy->photo, i, 1), mark) > 2;
    return is_lifted_square(copy, i) &&
           !count_marks(strong, width, box_around(copy->photo, i, RINGING_REACH), other);
}

gboolean matting_hints_keep_strokes(const MattingImage *photo, const MattingImage *hints,
                                    MattingTrimap *trimap, GError **error)
{
    const size_t count = photo->width * photo->height;
    const Copy copy = {photo, hints, trimap->marks};
    guint8 *marks = trimap->marks;
    if (is_exact(&copy)) {
#pragma omp parallel for
        for (size_t i = 0; i < count; i++)
            if (marks[i] != MATTING_UNKNOWN && !(lift(&copy, i) > 0 && has_changed(&copy, i)))
                marks[i] = MATTING_UNKNOWN;
        return TRUE;
    }

    g_autofree guint8 *strong = matting_new(guint8, count, error);
    g_autofree guint8 *strokes = matting_new(guint8, count, error);
    if (!strong || !strokes)
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < count; i++)
        strong[i] = marks[i] != MATTING_UNKNOWN && lift(&copy, i) > STRONG_LIFT ? marks[i]
                                                                                : MATTING_UNKNOWN;
#pragma omp parallel for
    for (size_t i = 0; i < count; i++)
        strokes[i] =
            marks[i] != MATTING_UNKNOWN && is_stroke(&copy, strong, i) ? marks[i] : MATTING_UNKNOWN;
    memcpy(marks, strokes, count);
    return TRUE;
}
