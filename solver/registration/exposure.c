/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/exposure.h"

#include "core/memory.h"
#include "core/shrink.h"

#include <lapacke.h>

enum {
    SAMPLES = 4000,
    BLOCK = 3, /* a sample is the mean of a square, which takes out grain and resampling */
    GAIN_TRIALS = 64,
    ROUNDS = 12,
    TERMS = MATTING_EXPOSURE_LIGHTING,
};

/* Colour distances at which Tukey's kernel gives up on a sample, in the first and last round. */
static const float FIRST_TOLERANCE = 0.08f, LAST_TOLERANCE = 0.03f;
static const float MAX_GAIN = 1.8f;
static const float CLIPPED = 0.985f;
/* For each sample, how firmly the terms beyond the gain are held to zero. */
static const double RIDGE = 2e-5;

typedef struct {
    Float4 source, target;
    MattingPoint place;
} Sample;

typedef struct {
    size_t count;
    Sample *samples;
} Samples;

static gboolean take_sample(const MattingOverlap *overlap, size_t left, size_t top, Sample *sample)
{
    const MattingImage *target = overlap->target;
    *sample =
        (Sample){.place = matting_exposure_place(target, matting_pixel_centre(left + 1, top + 1))};
    for (size_t y = top; y < top + BLOCK; y++)
        for (size_t x = left; x < left + BLOCK; x++) {
            const size_t i = y * target->width + x;
            const Float4 source = matting_image_sample(
                overlap->source, matting_warp_apply(overlap->warp, matting_pixel_centre(x, y)));
            if (!matting_sample_is_solid(source) || target->pixels[i].a == 0 ||
                (overlap->hidden && overlap->hidden->values[i] > 0.5f))
                return FALSE;
            sample->source += source / (BLOCK * BLOCK);
            sample->target += matting_pixel_vector(target->pixels[i]) / (BLOCK * BLOCK);
        }
    return TRUE;
}

static float weight_of(const Sample *sample, const MattingExposure *exposure, float tolerance)
{
    const Float4 matched = matting_exposure_apply(exposure, sample->source, sample->place);
    const float inside = matting_clamp_unit(1 - matting_colour_distance2(matched, sample->target) /
                                                    (tolerance * tolerance));
    return inside * inside;
}

static float total_weight(Samples list, const MattingExposure *exposure, float tolerance)
{
    float total = 0;
    for (size_t i = 0; i < list.count; i++)
        total += weight_of(&list.samples[i], exposure, tolerance);
    return total;
}

/* Of the gains that single samples suggest, the one that suits the most. */
static MattingExposure commonest_gain(Samples list)
{
    MattingExposure best = {0};
    float best_weight = total_weight(list, &best, FIRST_TOLERANCE);
    for (size_t trial = 0; trial < GAIN_TRIALS && list.count; trial++) {
        const Sample *sample = &list.samples[trial * list.count / GAIN_TRIALS];
        MattingExposure gain = {0};
        for (size_t c = 0; c < 3; c++)
            gain.terms[0][c] = matting_clamp((sample->target[c] + MATTING_SRGB_OFFSET) /
                                                 (sample->source[c] + MATTING_SRGB_OFFSET),
                                             1 / MAX_GAIN, MAX_GAIN) -
                               1;
        const float weight = total_weight(list, &gain, FIRST_TOLERANCE);
        if (weight > best_weight) {
            best = gain;
            best_weight = weight;
        }
    }
    return best;
}

/* One round of reweighted least squares, for one colour. */
static void refit(Samples list, const MattingExposure *before, float tolerance, size_t n_terms,
                  size_t c, MattingExposure *after)
{
    double matrix[TERMS][TERMS] = {0}, right[TERMS] = {0};
    for (size_t s = 0; s < list.count; s++) {
        const Sample *sample = &list.samples[s];
        const double weight = weight_of(sample, before, tolerance);
        if (weight == 0 || MAX(sample->source[c], sample->target[c]) > CLIPPED)
            continue;
        const double value = sample->source[c], v = value + MATTING_SRGB_OFFSET;
        const double x = sample->place.x, y = sample->place.y;
        const double basis[TERMS] = {v,     1,         v * value, v * x,
                                     v * y, v * x * x, v * x * y, v * y * y};
        for (size_t i = 0; i < n_terms; i++) {
            for (size_t j = 0; j < TERMS; j++)
                matrix[i][j] += weight * basis[i] * basis[j];
            right[i] += weight * basis[i] * (sample->target[c] - value);
        }
    }
    for (size_t i = 1; i < n_terms; i++)
        matrix[i][i] += RIDGE * (double)list.count;
    if (LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'L', (int)n_terms, 1, matrix[0], TERMS, right,
                           TERMS) == 0)
        for (size_t i = 0; i < n_terms; i++)
            after->terms[i][c] = (float)right[i];
}

gboolean matting_match_exposure(const MattingOverlap *overlap, MattingExposureModel model,
                                MattingExposure *exposure, float *share, GError **error)
{
    const size_t width = overlap->target->width, height = overlap->target->height;
    const size_t step = matting_shrink_factor(width * height, SAMPLES);
    g_autofree Sample *samples = matting_new(
        Sample, matting_divide_up(width, step) * matting_divide_up(height, step), error);
    if (!samples)
        return FALSE;
    Samples list = {0, samples};
    for (size_t y = 0; y + BLOCK <= height; y += step)
        for (size_t x = 0; x + BLOCK <= width; x += step)
            if (take_sample(overlap, x, y, &samples[list.count]))
                list.count++;

    *exposure = commonest_gain(list);
    for (size_t round = 0; round < ROUNDS; round++) {
        const float tolerance =
            FIRST_TOLERANCE * powf(LAST_TOLERANCE / FIRST_TOLERANCE, (float)round / (ROUNDS - 1));
        const MattingExposure before = *exposure;
        for (size_t c = 0; c < 3; c++)
            refit(list, &before, tolerance, model, c, exposure);
    }
    if (share)
        *share = total_weight(list, exposure, FIRST_TOLERANCE) / (float)MAX(list.count, 1);
    return TRUE;
}
