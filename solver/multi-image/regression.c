/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/regression.h"

#include "core/memory.h"
#include "core/shrink.h"
#include "multi-image/unlike.h"

enum {
    NOISE_SAMPLES = 5000,
    LEAST_TO_OUTVOTE = 4,
};

/* The square of the sRGB curve's slope is close to this line in the light. */
static const float SLOPE2_AT_BLACK = 0.008f, SLOPE2_PER_LIGHT = 4.2f;
static const float LEAST_NOISE = 0.003f;
static const float MEDIAN_CHI2 = 2.37f; /* of three degrees of freedom */
static const float OUTLIER_CHI2 = 12;
static const float TINY = 1e-6f;

MATTING_INLINE Float4 linear(const MattingObserver *observer, const MattingShot *shot,
                             Float4 colour)
{
    return matting_pixel_vector(
        matting_curve_pixel(&observer->to_linear,
                            matting_vector_pixel(matting_exposure_gain(&shot->exposure, colour))));
}

MATTING_INLINE size_t gather(const MattingObserver *observer, MattingPoint point,
                             MattingObservation *observations)
{
    const MattingStack *stack = observer->stack;
    size_t count = 0;
    for (const MattingShot *shot = stack->shots; shot < stack->shots + stack->count; shot++) {
        const MattingPoint spot = matting_warp_apply(&shot->front, point);
        const Float4 composite = matting_image_sample_sharp(shot->image, spot);
        const Float4 background = matting_plate_sample(&shot->plate, shot->image, spot);
        if (matting_sample_is_solid(composite) && matting_sample_is_solid(background))
            observations[count++] = (MattingObservation){linear(observer, shot, composite),
                                                         linear(observer, shot, background)};
    }
    return count;
}

/* Grain is about even in sRGB, so in linear light it grows with the light. */
MATTING_INLINE Float4 weight_of(MattingObservation observation, float variance)
{
    const Float4 light = (observation.composite + observation.background) / 2;
    return 1 / (variance * (SLOPE2_AT_BLACK + SLOPE2_PER_LIGHT * light));
}

MATTING_INLINE MattingScatter sum_up(const MattingObservation *observations, const Float4 *weights,
                                     size_t count)
{
    MattingScatter s = {.count = (float)(int)count};
    for (size_t i = 0; i < count; i++) {
        s.weight += weights[i];
        s.composite += weights[i] * observations[i].composite;
        s.background += weights[i] * observations[i].background;
    }
    s.composite /= s.weight + TINY;
    s.background /= s.weight + TINY;
    Float4 cc = {0}, cb = {0}, bb = {0};
    for (size_t i = 0; i < count; i++) {
        const Float4 c = observations[i].composite - s.composite;
        const Float4 b = observations[i].background - s.background;
        cc += weights[i] * c * c;
        cb += weights[i] * c * b;
        bb += weights[i] * b * b;
    }
    s.cc = cc[0] + cc[1] + cc[2];
    s.cb = cb[0] + cb[1] + cb[2];
    s.bb = bb[0] + bb[1] + bb[2];
    return s;
}

MATTING_INLINE float misfit_of(const MattingScatter *s)
{
    return s->cc - s->cb * s->cb / (s->bb + TINY);
}

MATTING_VECTORISED MattingScatter matting_scatter_of(const MattingObservation *observations,
                                                     size_t count, float variance)
{
    Float4 weights[MATTING_MAX_SHOTS];
    for (size_t i = 0; i < count; i++)
        weights[i] = weight_of(observations[i], variance);
    const MattingScatter s = sum_up(observations, weights, count);
    const float misfit = misfit_of(&s);
    if (count < LEAST_TO_OUTVOTE || misfit < OUTLIER_CHI2 * s.count / 2)
        return s;

    const float v = matting_clamp_unit(s.cb / (s.bb + TINY));
    const float tolerance = OUTLIER_CHI2 + misfit / s.count;
    for (size_t i = 0; i < count; i++) {
        const Float4 off = observations[i].composite - s.composite -
                           v * (observations[i].background - s.background);
        const float chi2 = matting_colour_dot(weights[i] * off, off) / tolerance;
        weights[i] /= 1 + chi2 * chi2;
    }
    return sum_up(observations, weights, count);
}

MATTING_VECTORISED MattingScatter matting_observe(const MattingObserver *observer, size_t x,
                                                  size_t y)
{
    MattingObservation observations[MATTING_MAX_SHOTS];
    const size_t count = gather(observer, matting_pixel_centre(x, y), observations);
    return matting_scatter_of(observations, count, observer->variance);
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
    const float freedom = MAX(3 * scatter->count - 4, 1);
    return MAX(misfit_of(scatter) / freedom, 1);
}

gboolean matting_observer_init(MattingObserver *observer, const MattingStack *stack, GError **error)
{
    observer->stack = stack;
    matting_curve_init_to_linear(&observer->to_linear);
    g_autofree float *chi2 = matting_new(float, NOISE_SAMPLES * stack->count, error);
    if (!chi2)
        return FALSE;

    const MattingPlane *mask = stack->mask;
    size_t count = 0;
    for (size_t sample = 0; sample < NOISE_SAMPLES; sample++) {
        const size_t i = (mask->width * mask->height - 1) * sample / NOISE_SAMPLES;
        const MattingPoint point = matting_pixel_centre(i % mask->width * (size_t)stack->scale,
                                                        i / mask->width * (size_t)stack->scale);
        MattingObservation observations[MATTING_MAX_SHOTS];
        for (size_t n = mask->values[i] > 0 ? 0 : gather(observer, point, observations); n-- > 0;) {
            const Float4 off = observations[n].composite - observations[n].background;
            chi2[count++] = matting_colour_dot(weight_of(observations[n], 1) * off, off);
        }
    }
    observer->variance =
        matting_quantile(chi2, count, 0.5f) / MEDIAN_CHI2 + LEAST_NOISE * LEAST_NOISE;
    return TRUE;
}
