/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/mask.h"

#include "core/job.h"
#include "hints/paint.h"

#define RINGING 0.2f /* how far JPEG takes a mask from black and white */

enum {
    TONE_BINS = 32,
    THICK = 4, /* the side of a square of unknown pixels that no smoothed edge holds */
    LEVELS = 255,
};

typedef struct {
    size_t count, transparent, tinted, tones[TONE_BINS + 1];
    gboolean is_thick;
} Unknown;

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

static Unknown survey_unknown(const MattingImage *paint, const MattingTrimap *trimap)
{
    const size_t step = matting_paint_sampling_step(matting_trimap_count(trimap, MATTING_UNKNOWN));
    Unknown unknown = {0};
    for (size_t i = 0; i < trimap->width * trimap->height; i += step) {
        if (trimap->marks[i] != MATTING_UNKNOWN)
            continue;
        const MattingPixel colour = matting_paint_clip(paint->pixels[i]);
        if (!matting_paint_is_opaque(colour)) {
            unknown.transparent += step;
            continue;
        }
        unknown.count += step;
        unknown.tinted +=
            matting_paint_most(colour) - matting_paint_least(colour) > RINGING ? step : 0;
        unknown.tones[(size_t)(matting_paint_tone(colour) * TONE_BINS)] += step;
        unknown.is_thick = unknown.is_thick || starts_unknown_square(trimap, i);
    }
    return unknown;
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

/* A soft mask has all the greys, most of them near black and white. A painted band has one. */
static gboolean has_one_grey(const Unknown *unknown)
{
    for (size_t bin = 1; bin <= TONE_BINS; bin++) {
        const gboolean is_middling = bin > TONE_BINS / 5 && bin < TONE_BINS * 4 / 5;
        const double share = is_middling ? 0.4 : 0.75;
        if ((double)(unknown->tones[bin - 1] + unknown->tones[bin]) >
                share * (double)unknown->count &&
            (is_middling || unknown->is_thick))
            return TRUE;
    }
    return FALSE;
}

gboolean matting_paint_is_mask(const MattingImage *paint, const MattingTrimap *trimap,
                               MattingHintsKind kind)
{
    const Unknown unknown = survey_unknown(paint, trimap);
    const size_t all = trimap->width * trimap->height;
    if (unknown.transparent > (matting_kind_is_shape(kind) ? all / 2 : 0))
        return FALSE;
    if (has_one_grey(&unknown) || unknown.tinted > unknown.count / 4)
        return !unknown.is_thick && unknown.count < count_steps(trimap) / 4;
    return matting_kind_is_shape(kind) || unknown.count < all * 2 / 3;
}

static float tone_of(MattingPixel colour)
{
    return matting_paint_is_opaque(colour) ? matting_clamp_unit(matting_paint_tone(colour)) : 0;
}

/* The tone that most pixels of the mark have, or `pure` if they differ. */
static float usual_tone(const MattingPlane *tones, const MattingTrimap *trimap, MattingMark mark,
                        float pure)
{
    size_t counts[LEVELS + 1] = {0}, marked = 0;
    float seen[LEVELS + 1];
    const size_t count = tones->width * tones->height;
    for (size_t i = 0; i < count; i += matting_paint_sampling_step(count))
        if (trimap->marks[i] == mark) {
            const size_t level = (size_t)(tones->values[i] * LEVELS + 0.5f);
            counts[level]++;
            seen[level] = tones->values[i];
            marked++;
        }
    for (size_t level = 1; level < LEVELS; level++)
        if (counts[level] > marked / 2)
            return seen[level];
    return pure;
}

/* A soft edge fades steadily into black and white, while ringing swings up and down. */
static gboolean has_ringing(const MattingPlane *mask)
{
    const float *values = mask->values;
    size_t faint = 0, swings = 0;
#pragma omp parallel for reduction(+ : faint, swings)
    for (size_t i = 2; i < mask->width * mask->height; i++) {
        const float middle = values[i - 1], impurity = MIN(middle, 1 - middle);
        if (impurity > 0 && impurity < RINGING) {
            faint++;
            swings += (middle - values[i - 2]) * (middle - values[i]) > 0;
        }
    }
    return swings > faint / 3;
}

MattingPlane *matting_mask_read(const MattingImage *paint, const MattingTrimap *trimap,
                                GError **error)
{
    const size_t count = paint->width * paint->height;
    MattingPlane *mask = matting_plane_new(paint->width, paint->height, error);
    if (!mask)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < count; i++)
        mask->values[i] = tone_of(paint->pixels[i]);

    const float black = usual_tone(mask, trimap, MATTING_BACKGROUND, 0);
    const float white = usual_tone(mask, trimap, MATTING_FOREGROUND, 1);
#pragma omp parallel for
    for (size_t i = 0; i < count; i++)
        mask->values[i] = matting_clamp_unit((mask->values[i] - black) / (white - black));

    if (has_ringing(mask) && !survey_unknown(paint, trimap).is_thick)
        for (size_t i = 0; i < count; i++)
            if (mask->values[i] < RINGING || mask->values[i] > 1 - RINGING)
                mask->values[i] = rintf(mask->values[i]);
    return mask;
}

gboolean matting_mask_is_hard(const MattingPlane *mask)
{
    for (size_t i = 0; i < mask->width * mask->height; i++)
        if (mask->values[i] > 0 && mask->values[i] < 1)
            return FALSE;
    return TRUE;
}

void matting_mask_harden(MattingPlane *mask)
{
#pragma omp parallel for
    for (size_t i = 0; i < mask->width * mask->height; i++)
        mask->values[i] = mask->values[i] >= 0.5f ? 1 : 0;
}
