/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The hint rule: white is the subject, black is the background, and anything else is unknown. */
#include "hints/hints.h"

#include "hints/copy.h"
#include "hints/diagnosis.h"
#include "hints/paint.h"

enum {
    TONE_BINS = 16,
    THICK = 4, /* the side of a square of unknown pixels that no smoothed edge holds */
};

static void read_marks(const MattingImage *hints, MattingTrimap *trimap)
{
#pragma omp parallel for
    for (size_t i = 0; i < hints->width * hints->height; i++)
        trimap->marks[i] = (guint8)matting_paint_mark(hints->pixels[i]);
}

static gboolean starts_unknown_square(const MattingTrimap *trimap, size_t i)
{
    const size_t width = MIN(THICK, trimap->width), height = MIN(THICK, trimap->height);
    if (i % trimap->width + width > trimap->width || i / trimap->width + height > trimap->height)
        return FALSE;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            if (trimap->marks[i + y * trimap->width + x] != MATTING_UNKNOWN)
                return FALSE;
    return TRUE;
}

/* The places where white meets black. */
static size_t count_steps(const MattingTrimap *trimap)
{
    const guint8 *marks = trimap->marks, across = MATTING_FOREGROUND ^ MATTING_BACKGROUND;
    const size_t width = trimap->width;
    size_t steps = 0;
#pragma omp parallel for reduction(+ : steps)
    for (size_t i = width; i < width * trimap->height; i++)
        steps += (marks[i] ^ marks[i - 1]) == across || (marks[i] ^ marks[i - width]) == across;
    return steps;
}

/* Whether nobody meant anything to be unknown. Anti-aliasing and JPEG leave thin traces of many
 * greys along a mask's edge, while a band that was painted is thick, or of one grey. */
static gboolean is_hard_mask(const MattingImage *hints, const MattingTrimap *trimap)
{
    size_t unknown = 0, tones[TONE_BINS + 1] = {0};
    for (size_t i = 0; i < trimap->width * trimap->height; i++) {
        if (trimap->marks[i] != MATTING_UNKNOWN)
            continue;
        if (!matting_paint_is_opaque(hints->pixels[i]) || starts_unknown_square(trimap, i))
            return FALSE;
        unknown++;
        tones[lrintf(matting_clamp_unit(matting_paint_tone(hints->pixels[i])) * TONE_BINS)]++;
    }
    for (size_t bin = TONE_BINS / 4; bin <= TONE_BINS * 3 / 4; bin++)
        if (tones[bin] > unknown / 2)
            return unknown < count_steps(trimap) / 4;
    return TRUE;
}

static MattingPlane *read_outline(const MattingImage *paint, GError **error)
{
    MattingPlane *mask = matting_plane_new(paint->width, paint->height, error);
    if (!mask)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < paint->width * paint->height; i++)
        mask->values[i] = matting_paint_tone(paint->pixels[i]) >= 0.5f ? 1 : 0;
    return mask;
}

gboolean matting_paint_read(const MattingImage *photo, const MattingImage *paint,
                            gboolean is_needed, MattingHints *hints, GError **error)
{
    if (!matting_hints_check_size(paint->width, paint->height, photo, error))
        return FALSE;
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(photo->width, photo->height, error);
    if (!trimap)
        return FALSE;

    read_marks(paint, trimap);
    const gboolean is_copy = matting_hints_are_copy(photo, paint, trimap);
    if (is_copy && !matting_hints_keep_strokes(photo, paint, trimap, error))
        return FALSE;
    if (is_needed && !matting_hints_check_marks(trimap, paint, is_copy ? photo : NULL, error))
        return FALSE;
    if (is_needed && !is_copy && is_hard_mask(paint, trimap))
        hints->outline = read_outline(paint, error);
    else
        hints->marks = g_steal_pointer(&trimap);
    return hints->outline || hints->marks;
}
