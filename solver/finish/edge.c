/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "finish/edge.h"

#include "core/vector.h"
#include "regions/blur.h"
#include "regions/morphology.h"

/* From 10% to 90% of a Gaussian's integral. */
static const float SIGMAS_PER_RAMP = 2.563f;
/* Less than this is a blur's rounding. */
static const float TRACE = 1e-6f;

/* Steeper about one half, by `gain`. */
MATTING_INLINE float steepen(float alpha, float gain)
{
    const float steeper = alpha + (gain - 1) * (alpha - 0.5f);
    return steeper < TRACE ? 0 : steeper > 1 - TRACE ? 1 : steeper;
}

static void steepen_all(MattingPlane *alpha, float gain)
{
#pragma omp parallel for simd
    for (size_t i = 0; i < alpha->width * alpha->height; i++)
        alpha->values[i] = steepen(alpha->values[i], gain);
}

/* Across a ramp of width w, 6α(1 − α) sums to w and |∇α| to 1. */
static void measure_ramps(const MattingPlane *alpha, MattingPlane *softness, MattingPlane *slope)
{
    const size_t width = alpha->width;
#pragma omp parallel for
    for (size_t y = 0; y < alpha->height; y++) {
        const float *row = alpha->values + y * width;
        const float *above = y > 0 ? row - width : row;
        const float *below = y + 1 < alpha->height ? row + width : row;
        for (size_t x = 0; x < width; x++) {
            const float across = row[MIN(x + 1, width - 1)] - row[x - MIN(x, 1)];
            const float down = below[x] - above[x];
            softness->values[y * width + x] = 6 * row[x] * (1 - row[x]);
            slope->values[y * width + x] = sqrtf(across * across + down * down) / 2;
        }
    }
}

/* A blur evens the outline out, and widens a ramp from w to √(w² + 2πσ²). That is then undone. A
 * veil is a very wide ramp, so it stays translucent. */
gboolean matting_edge_smooth(MattingPlane *alpha, float length, MattingProgress progress,
                             GError **error)
{
    const float sigma = length / 2;
    g_autoptr(MattingPlane) softness = matting_plane_new(alpha->width, alpha->height, error);
    g_autoptr(MattingPlane) slope = matting_plane_new(alpha->width, alpha->height, error);
    if (!softness || !slope)
        return FALSE;
    measure_ramps(alpha, softness, slope);
    MattingPlane *planes[] = {softness, slope, alpha};
    for (size_t i = 0; i < G_N_ELEMENTS(planes); i++)
        if (!matting_progress_report(progress, (double)(i + 1) / 4, error) ||
            !matting_plane_blur(planes[i], sigma, error))
            return FALSE;

    const float spread = 2 * (float)G_PI * sigma * sigma;
#pragma omp parallel for simd
    for (size_t i = 0; i < alpha->width * alpha->height; i++) {
        const float steepness =
            matting_clamp_unit(slope->values[i] / (softness->values[i] + TRACE));
        alpha->values[i] = steepen(alpha->values[i], sqrtf(1 + spread * steepness * steepness));
    }
    return TRUE;
}

/* Part of a pixel is a mix of the whole shifts on either side. */
gboolean matting_edge_shift(MattingPlane *alpha, float distance, MattingProgress progress,
                            GError **error)
{
    const int whole = (int)floorf(distance);
    const float part = distance - (float)whole;
    const size_t steps = part > 0 ? 2 : 1;
    g_autoptr(MattingPlane) less =
        matting_plane_grow(alpha, whole, matting_progress_step(progress, 0, steps), error);
    g_autoptr(MattingPlane) more = NULL;
    if (!less ||
        (part > 0 && !(more = matting_plane_grow(
                           alpha, whole + 1, matting_progress_step(progress, 1, steps), error))))
        return FALSE;
    const float *from = less->values, *to = more ? more->values : from;
#pragma omp parallel for simd
    for (size_t i = 0; i < alpha->width * alpha->height; i++)
        alpha->values[i] = from[i] + part * (to[i] - from[i]);
    return TRUE;
}

gboolean matting_edge_feather(MattingPlane *alpha, float width, GError **error)
{
    if (!matting_plane_blur(alpha, width / SIGMAS_PER_RAMP, error))
        return FALSE;
    steepen_all(alpha, 1);
    return TRUE;
}

void matting_edge_harden(MattingPlane *alpha, float contrast)
{
    if (contrast < 1) {
        steepen_all(alpha, 1 / (1 - contrast));
        return;
    }
#pragma omp parallel for simd
    for (size_t i = 0; i < alpha->width * alpha->height; i++)
        alpha->values[i] = alpha->values[i] >= 0.5f ? 1 : 0;
}
