/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/regression.h"

#include "core/memory.h"

enum {
    NOISE_SPANS = 400,
    LEAST_TO_OUTVOTE = 4,
};

static const float OUTLIER_CHI2 = 12;
static const float TINY = 1e-6f;

typedef struct {
    size_t count;
    MattingObservation observations[MATTING_MAX_SHOTS];
} Pile;

/* The sRGB curve to within a twentieth of an 8-bit level, and far faster than a table. */
MATTING_INLINE Float8 to_linear(Float8 v)
{
    const Float8 upper = ((0.07898006f * v - 0.28633383f) * v + 0.64867464f) * v + 0.52604594f;
    const Float8 curve = (upper * v + 0.03183289f) * v + 0.00095234f;
    const Int8 is_toe = v <= 0.04045f;
    return (Float8)((is_toe & (Int8)(v * (1 / 12.92f))) | (~is_toe & (Int8)curve));
}

/* Grain is about even in sRGB, so in linear light it grows with the light. */
MATTING_INLINE MattingObservation observation_of(Float4 composite, Float4 background,
                                                 Float4 variance)
{
    const Float8 both =
        to_linear(__builtin_shufflevector(composite, background, 0, 1, 2, 3, 4, 5, 6, 7));
    const Float4 c = __builtin_shufflevector(both, both, 0, 1, 2, 3);
    const Float4 b = __builtin_shufflevector(both, both, 4, 5, 6, 7);
    const Float4 sum = c + b, light = (Float4)((Int4)sum & (sum > 0)) / 2;
    return (MattingObservation){c, b, 1 / (variance * MATTING_SRGB_SLOPE2(light))};
}

/* One shot's sRGB colours, in the reference's exposure. */
typedef struct {
    Float4 composite[MATTING_POINTS], background[MATTING_POINTS], contrast[MATTING_POINTS];
} Strip;

MATTING_INLINE void read_strip(const MattingShot *shot, size_t x, size_t y, Strip *strip)
{
    const MattingPoints row = matting_points_of_row(x, y),
                        spots = matting_warp_points(&shot->front, &row);
    const MattingImage image = *shot->image;
    const MattingExposure gain = {{shot->exposure.terms[0]}};
    matting_plate_sample(&shot->plate, &image, &spots, strip->background);
    for (size_t i = 0; i < MATTING_POINTS; i++) {
        const MattingPoint spot = matting_points_get(&spots, i);
        strip->composite[i] =
            matting_exposure_gain(&gain, matting_image_sample_sharp(&image, spot));
        strip->background[i] = matting_exposure_gain(&gain, strip->background[i]);
        strip->contrast[i] = matting_image_contrast(&image, spot);
    }
}

MATTING_INLINE gboolean shows_both(const Strip *strip, size_t i)
{
    return matting_sample_is_solid(strip->composite[i]) &&
           matting_sample_is_solid(strip->background[i]);
}

MATTING_INLINE MattingScatter sum_up(const MattingObservation *observations, size_t count)
{
    MattingScatter s = {.count = (float)(int)count};
    for (size_t i = 0; i < count; i++) {
        s.weight += observations[i].weight;
        s.composite += observations[i].weight * observations[i].composite;
        s.background += observations[i].weight * observations[i].background;
    }
    s.composite /= s.weight + TINY;
    s.background /= s.weight + TINY;
    Float4 cc = {0}, cb = {0}, bb = {0};
    for (size_t i = 0; i < count; i++) {
        const Float4 c = observations[i].composite - s.composite;
        const Float4 b = observations[i].background - s.background;
        cc += observations[i].weight * c * c;
        cb += observations[i].weight * c * b;
        bb += observations[i].weight * b * b;
    }
    s.cc = cc[0] + cc[1] + cc[2];
    s.cb = cb[0] + cb[1] + cb[2];
    s.bb = bb[0] + bb[1] + bb[2];
    return s;
}

MATTING_INLINE float freedom_of(const MattingScatter *s)
{
    return MAX(3 * s->count - 4, 1);
}

MATTING_INLINE float misfit_of(const MattingScatter *s)
{
    return s->cc - s->cb * s->cb / (s->bb + TINY);
}

MATTING_VECTORISED MattingScatter matting_scatter_of(MattingObservation *observations, size_t count)
{
    MattingScatter s = sum_up(observations, count);
    const float misfit = misfit_of(&s);
    s.misfit = misfit / freedom_of(&s);
    if (count < LEAST_TO_OUTVOTE || misfit < OUTLIER_CHI2 * s.count / 2)
        return s;

    const float v = matting_clamp_unit(s.cb / (s.bb + TINY));
    const float tolerance = OUTLIER_CHI2 + misfit / s.count;
    for (size_t i = 0; i < count; i++) {
        const Float4 off = observations[i].composite - s.composite -
                           v * (observations[i].background - s.background);
        const float chi2 = matting_colour_dot(observations[i].weight * off, off) / tolerance;
        observations[i].weight /= 1 + chi2 * chi2;
    }
    MattingScatter robust = sum_up(observations, count);
    robust.misfit = s.misfit;
    return robust;
}

MATTING_VECTORISED void matting_observe(const MattingObserver *observer, size_t x, size_t y,
                                        MattingScatter scatters[MATTING_POINTS])
{
    Pile piles[MATTING_POINTS];
    for (size_t i = 0; i < MATTING_POINTS; i++)
        piles[i].count = 0;
    for (size_t shot = 0; shot < observer->stack->count; shot++) {
        Strip strip;
        read_strip(&observer->stack->shots[shot], x, y, &strip);
        for (size_t i = 0; i < MATTING_POINTS; i++)
            if (shows_both(&strip, i))
                piles[i].observations[piles[i].count++] = observation_of(
                    strip.composite[i], strip.background[i],
                    observer->noise.grain + observer->noise.slack * strip.contrast[i]);
    }
    for (size_t i = 0; i < MATTING_POINTS; i++)
        scatters[i] = matting_scatter_of(piles[i].observations, piles[i].count);
}

/* With the means taken out, equation 8 has two columns. Its right singular vectors are the axes of
 * the 2×2 scatter matrix, and the line runs along the greater. */
float matting_scatter_slope(const MattingScatter *scatter, MattingEstimator estimator)
{
    if (estimator == MATTING_ESTIMATOR_LEAST_SQUARES)
        return scatter->cb / (scatter->bb + TINY);
    const float half_gap = (scatter->bb - scatter->cc) / 2;
    return scatter->cb / (half_gap + sqrtf(half_gap * half_gap + scatter->cb * scatter->cb) + TINY);
}

float matting_scatter_excess(const MattingScatter *scatter)
{
    return MAX(misfit_of(scatter) / freedom_of(scatter), 1);
}

float matting_scatter_slope_error(const MattingScatter *scatter)
{
    return sqrtf(MAX(misfit_of(scatter) - freedom_of(scatter), 0) / (scatter->bb + 1));
}

/* Notes what differs between the shots and their backgrounds, where the mask is clear. */
static size_t sample_residuals(const MattingStack *stack, MattingResidual *residuals)
{
    const MattingImage *reference = stack->shots[0].image;
    size_t count = 0;
    for (size_t span = 0; span < NOISE_SPANS; span++) {
        const size_t x = matting_sample_column(span, reference->width);
        const size_t y = span * reference->height / NOISE_SPANS;
        const MattingPoints row = matting_points_of_row(x, y);
        float mask[MATTING_POINTS];
        matting_plane_sample_points(stack->mask, &row, 1 / stack->scale, 1, mask);
        Strip strip;
        read_strip(&stack->shots[span % stack->count], x, y, &strip);
        for (size_t i = 0; i < MATTING_POINTS; i++)
            if (mask[i] == 0 && shows_both(&strip, i))
                residuals[count++] = (MattingResidual){
                    matting_colour_distance2(strip.composite[i], strip.background[i]),
                    strip.contrast[i][0] + strip.contrast[i][1] + strip.contrast[i][2]};
    }
    return count;
}

gboolean matting_observer_init(MattingObserver *observer, const MattingStack *stack, GError **error)
{
    g_autofree MattingResidual *residuals =
        matting_new(MattingResidual, NOISE_SPANS * MATTING_POINTS, error);
    if (!residuals)
        return FALSE;
    *observer =
        (MattingObserver){stack, matting_noise_of(residuals, sample_residuals(stack, residuals))};
    return TRUE;
}
