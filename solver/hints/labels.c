/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/labels.h"

#include "hints/fit.h"
#include "hints/paint.h"

#define DIM 0.35f    /* greys below this are labels, and lighter ones a trimap's unknown */
#define TINTED 0.08f /* the least spread between the channels of a colour */
#define ONE_BYTE_OF_TWO (256.0f / 65535)

enum {
    MOST_CLASSES = 48,
};

typedef struct {
    size_t count;
    MattingPixel colours[MOST_CLASSES];
    size_t on_border[MOST_CLASSES];
    size_t contacts[MOST_CLASSES][MOST_CLASSES];
} Classes;

static gboolean is_same(MattingPixel one, MattingPixel other)
{
    return one.r == other.r && one.g == other.g && one.b == other.b;
}

static gboolean is_tinted(MattingPixel colour)
{
    return matting_paint_most(colour) - matting_paint_least(colour) > TINTED;
}

static gboolean is_grey(MattingPixel colour)
{
    return matting_paint_mark(colour) == MATTING_UNKNOWN && !is_tinted(colour) &&
           matting_paint_tone(colour) > DIM;
}

/* `count` if there is none. */
static size_t class_of(const Classes *classes, MattingPixel colour)
{
    size_t k = 0;
    while (k < classes->count && !is_same(classes->colours[k], colour))
        k++;
    return k;
}

/* FALSE if some of the paint is transparent, or it has too many colours. */
static gboolean list_classes(const MattingImage *paint, size_t step, Classes *classes)
{
    for (size_t i = 0; i < paint->width * paint->height; i += step) {
        const MattingPixel colour = paint->pixels[i];
        if (!matting_paint_is_opaque(colour))
            return FALSE;
        if ((i && is_same(colour, paint->pixels[i - step])) ||
            class_of(classes, colour) < classes->count)
            continue;
        if (classes->count == MOST_CLASSES || !is_same(colour, colour))
            return FALSE;
        classes->colours[classes->count++] = colour;
    }
    return TRUE;
}

static void count_contact(Classes *classes, MattingPixel one, MattingPixel other)
{
    if (is_same(one, other))
        return;
    const size_t j = class_of(classes, one), k = class_of(classes, other);
    classes->contacts[j][k]++;
    classes->contacts[k][j]++;
}

static void survey(const MattingImage *paint, Classes *classes)
{
    const size_t width = paint->width, height = paint->height;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const MattingPixel *at = paint->pixels + y * width + x;
            count_contact(classes, *at, *(at - (x ? 1 : 0)));
            count_contact(classes, *at, *(at - (y ? width : 0)));
            if (x == 0 || y == 0 || x == width - 1 || y == height - 1)
                classes->on_border[class_of(classes, *at)]++;
        }
}

static size_t commonest(const size_t *counts, size_t length)
{
    size_t best = 0;
    for (size_t k = 1; k < length; k++)
        if (counts[k] > counts[best])
            best = k;
    return best;
}

/* The class that runs between the background and all the others, as a trimap's unknown does and the
 * "void" of some data sets. `count` if there is none. */
static size_t find_band(const Classes *classes, size_t background)
{
    const size_t *outer = classes->contacts[background];
    const size_t band = commonest(outer, classes->count);
    size_t inner = 0, past = 0;
    for (size_t k = 0; k < classes->count; k++)
        if (k != background && k != band) {
            inner += classes->contacts[band][k];
            past += outer[k];
        }
    return 2 * inner > outer[band] && 10 * past < outer[band] ? band : classes->count;
}

typedef struct {
    size_t white, black, grey, tinted; /* how many classes */
} Tones;

static Tones count_tones(const Classes *classes)
{
    Tones tones = {0};
    for (size_t k = 0; k < classes->count; k++) {
        const MattingPixel colour = classes->colours[k];
        const MattingMark mark = matting_paint_mark(colour);
        tones.white += mark == MATTING_FOREGROUND;
        tones.black += mark == MATTING_BACKGROUND;
        tones.tinted += mark == MATTING_UNKNOWN && is_tinted(colour);
        tones.grey += is_grey(colour) != 0;
    }
    return tones;
}

/* What the colours alone can tell. A trimap that lacks its white or its black is no label mask. */
static gboolean could_be_labels(const Classes *classes, MattingHintsKind kind, gboolean is_needed)
{
    const Tones tones = count_tones(classes);
    if (classes->count < 2 || tones.black == classes->count || !is_needed)
        return classes->count >= 2 && tones.black == classes->count;
    if (tones.white && tones.black)
        return tones.white == 1 && !tones.grey && classes->count > 2;
    return matting_kind_is_shape(kind) || tones.tinted ||
           (tones.black && !tones.white && !tones.grey);
}

static MattingPlane *draw_classes(const MattingImage *paint, const Classes *classes,
                                  size_t background, size_t band, GError **error)
{
    MattingPlane *shape = matting_plane_new(paint->width, paint->height, error);
    if (!shape)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < paint->width * paint->height; i++) {
        const size_t k = class_of(classes, paint->pixels[i]);
        if (k != background)
            shape->values[i] = k == band ? 0.5f : 1;
    }
    return shape;
}

static gboolean read_classes(const MattingImage *photo, const MattingImage *paint, Classes *classes,
                             MattingHintsKind kind, MattingPlane **shape, GError **error)
{
    survey(paint, classes);
    const Tones tones = count_tones(classes);
    const size_t zero = class_of(classes, (MattingPixel){0});
    const size_t background =
        zero < classes->count ? zero : commonest(classes->on_border, classes->count);
    const size_t band = find_band(classes, background);
    /* Grey next to the background is a trimap's, whose subject was painted in the wrong colour. */
    if (!matting_kind_is_shape(kind) &&
        is_grey(classes->colours[commonest(classes->contacts[background], classes->count)]))
        return TRUE;
    if (tones.white && tones.black &&
        (band == classes->count ||
         matting_paint_mark(classes->colours[band]) != MATTING_FOREGROUND))
        return TRUE;

    g_autoptr(MattingPlane) drawn = draw_classes(paint, classes, background, band, error);
    /* Without a black, these may as well be strokes of the wrong colours. */
    const gboolean is_sure = tones.black || matting_kind_is_shape(kind);
    MattingFit fit = {0};
    if (!drawn || (!is_sure && !matting_fit_measure(photo, drawn, &fit, error)))
        return FALSE;
    if (is_sure || matting_fit_is_outline(fit))
        *shape = g_steal_pointer(&drawn);
    return TRUE;
}

/* The mean of the pixels that are more than half as bright as the brightest. */
static MattingPixel find_ink(const MattingImage *paint)
{
    const size_t count = paint->width * paint->height;
    float brightest = 0;
    for (size_t i = 0; i < count; i++)
        brightest = MAX(brightest, matting_paint_most(paint->pixels[i]));
    if (brightest <= ONE_BYTE_OF_TWO)
        return (MattingPixel){brightest, brightest, brightest, 1};

    double sum[3] = {0}, bright = 0;
    for (size_t i = 0; i < count; i++) {
        const MattingPixel colour = paint->pixels[i];
        if (matting_paint_most(colour) > brightest / 2) {
            sum[0] += colour.r, sum[1] += colour.g, sum[2] += colour.b;
            bright++;
        }
    }
    return (MattingPixel){(float)(sum[0] / bright), (float)(sum[1] / bright),
                          (float)(sum[2] / bright), 1};
}

/* One colour on black, whose edge is smoothed or has been through JPEG; or the greys of 8 bits in
 * the low byte of 16. */
static gboolean read_ink(const MattingImage *paint, MattingPlane **shape, GError **error)
{
    const MattingPixel ink = find_ink(paint);
    if (!is_tinted(ink) && !(ink.r > 0 && matting_paint_most(ink) <= ONE_BYTE_OF_TWO))
        return TRUE;
    g_autoptr(MattingPlane) amounts = matting_plane_new(paint->width, paint->height, error);
    if (!amounts)
        return FALSE;

    const Float4 full = matting_pixel_vector(ink);
    const float length2 = matting_colour_dot(full, full);
    const size_t count = paint->width * paint->height;
    size_t pure = 0, black = 0;
#pragma omp parallel for reduction(+ : pure, black)
    for (size_t i = 0; i < count; i++) {
        const Float4 colour = matting_pixel_vector(paint->pixels[i]);
        const float amount = matting_colour_dot(colour, full) / length2;
        const gboolean is_black = matting_colour_dot(colour, colour) < 0.01f * length2;
        amounts->values[i] = matting_clamp_unit(amount);
        black += is_black != 0;
        pure += matting_paint_is_opaque(paint->pixels[i]) &&
                (is_black || matting_colour_distance2(colour, full) < 0.01f * length2);
    }
    if (black && pure > count - count / 8)
        *shape = g_steal_pointer(&amounts);
    return TRUE;
}

static gboolean has_white(const MattingImage *paint)
{
    for (size_t i = 0; i < paint->width * paint->height; i++)
        if (matting_paint_mark(paint->pixels[i]) == MATTING_FOREGROUND)
            return TRUE;
    return FALSE;
}

gboolean matting_labels_read(const MattingImage *photo, const MattingImage *paint,
                             MattingHintsKind kind, gboolean is_needed, MattingPlane **shape,
                             GError **error)
{
    /* A sample is enough to tell an ordinary trimap or mask. */
    Classes classes = {0};
    list_classes(paint, matting_paint_sampling_step(paint->width * paint->height), &classes);
    const Tones sampled = count_tones(&classes);
    if (sampled.white && sampled.black && !could_be_labels(&classes, kind, is_needed))
        return TRUE;

    if (!list_classes(paint, 1, &classes))
        return !is_needed || has_white(paint) || read_ink(paint, shape, error);
    if (!could_be_labels(&classes, kind, is_needed))
        return TRUE;
    /* A smoothed edge may have so few shades that they pass for classes. */
    if (is_needed && classes.count > 3 && !has_white(paint) && !read_ink(paint, shape, error))
        return FALSE;
    return *shape || read_classes(photo, paint, &classes, kind, shape, error);
}
