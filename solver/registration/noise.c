/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/noise.h"

#include "core/quantile.h"

#include <math.h>
#include <stdlib.h>

enum {
    STEEPEST_ONE_IN = 8
};

static const float LEAST_GRAIN = 0.003f;
static const float LEAST_SLIP = 0.05f;
/* Errors in position have a long tail, which their median does not show. */
static const float SLACK_MARGIN = 3;
/* Gradients that are not well above this many times the grain may be the grain's own. */
static const float GRAIN_GRADIENT2 = 100;
static const float MEDIAN_CHI2 = 2.37f; /* of three degrees of freedom */

static int by_gradient(const void *a, const void *b)
{
    return matting_compare_floats(&((const MattingResidual *)a)->gradient2,
                                  &((const MattingResidual *)b)->gradient2);
}

size_t matting_sample_column(size_t n, size_t width)
{
    return (size_t)(fmod((double)n * G_SQRT2, 1) * (double)width);
}

/* Each member's own median, of residuals that are in the order of their gradients. */
static MattingResidual median_of(MattingResidual *residuals, size_t count)
{
    const float gradient2 = residuals[count / 2].gradient2;
    qsort(residuals, count, sizeof *residuals, matting_compare_floats);
    return (MattingResidual){residuals[count / 2].difference2, gradient2};
}

MattingNoise matting_noise_of(MattingResidual *residuals, size_t count)
{
    MattingNoise noise = {LEAST_GRAIN * LEAST_GRAIN, LEAST_SLIP * LEAST_SLIP};
    const size_t n_steep = count / STEEPEST_ONE_IN;
    if (n_steep == 0)
        return noise;
    qsort(residuals, count, sizeof *residuals, by_gradient);
    const MattingResidual flat = median_of(residuals, count - n_steep);
    const MattingResidual steep = median_of(residuals + count - n_steep, n_steep);
    noise.grain += flat.difference2 / MEDIAN_CHI2;
    noise.slack += SLACK_MARGIN * MAX(steep.difference2 - flat.difference2, 0) /
                   (steep.gradient2 + GRAIN_GRADIENT2 * noise.grain);
    return noise;
}
