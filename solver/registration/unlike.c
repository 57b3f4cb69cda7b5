/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/unlike.h"

#include "core/memory.h"
#include "core/quantile.h"

enum {
    SPANS = 1000
};

/* The subject may fill most of the picture, so the background is taken to be the runs of pixels
 * whose colour is within a few times that of the best fifth, whatever their brightness. */
static const float QUIET_SHARE = 0.2f, QUIET_MARGIN = 5;
static const float MAX_SHADE = 0.2f, FORGIVEN_SLACK = 0.1f;
static const float SHADING_QUANTILE = 0.85f;
/* The squared distance, in variances, at which a pixel is as likely to be the one as the other. */
static const float EVEN_ODDS = 12;

/* A run of pixels, as the plate under more or less light. */
typedef struct {
    float shade, misfit;
    MattingResidual residuals[MATTING_POINTS];
} Run;

static gboolean read_run(const MattingImage *photo, const MattingPlate *plate, size_t x, size_t y,
                         Run *run)
{
    const MattingPoints points = matting_points_of_row(x, y);
    const Float4 *colours = (const Float4 *)photo->pixels + y * photo->width + x;
    Float4 behind[MATTING_POINTS];
    matting_plate_sample(plate, photo, &points, behind);
    float along = 0, length2 = 0, gradient2 = 0;
    for (size_t i = 0; i < MATTING_POINTS; i++) {
        if (colours[i][3] == 0 || !matting_sample_is_solid(behind[i]))
            return FALSE;
        const Float4 light = behind[i] + MATTING_SRGB_OFFSET;
        along += matting_colour_dot(colours[i] - behind[i], light);
        length2 += matting_colour_dot(light, light);
    }
    *run = (Run){.shade = along / length2};
    for (size_t i = 0; i < MATTING_POINTS; i++) {
        const Float4 shaded = behind[i] + run->shade * (behind[i] + MATTING_SRGB_OFFSET);
        run->residuals[i] = (MattingResidual){matting_colour_distance2(colours[i], shaded),
                                              matting_gradient2(photo, x + i, y)};
        run->misfit += run->residuals[i].difference2;
        gradient2 += run->residuals[i].gradient2;
    }
    /* Edges are forgiven up to half, or only flat runs would count as quiet. */
    run->misfit -= MIN(run->misfit, FORGIVEN_SLACK * gradient2) / 2;
    return fabsf(run->shade) < MAX_SHADE;
}

static gboolean measure(const MattingImage *photo, const MattingPlate *plate,
                        MattingLikeness *likeness, GError **error)
{
    g_autofree Run *runs = matting_new(Run, SPANS, error);
    g_autofree MattingResidual *residuals =
        matting_new(MattingResidual, SPANS * MATTING_POINTS, error);
    if (!runs || !residuals)
        return FALSE;
    float values[SPANS];
    size_t n_runs = 0, n_quiet = 0;
    for (size_t i = 0; i < SPANS && photo->width >= MATTING_POINTS; i++) {
        const size_t x = matting_sample_column(i, photo->width - MATTING_POINTS);
        if (read_run(photo, plate, x, i * photo->height / SPANS, &runs[n_runs])) {
            values[n_runs] = runs[n_runs].misfit;
            n_runs++;
        }
    }
    const float limit = QUIET_MARGIN * matting_quantile(values, n_runs, QUIET_SHARE);
    for (const Run *run = runs; run < runs + n_runs; run++)
        if (run->misfit <= limit) {
            memcpy(residuals + n_quiet * MATTING_POINTS, run->residuals, sizeof run->residuals);
            values[n_quiet++] = fabsf(run->shade);
        }
    const float given = likeness->noise.grain;
    likeness->noise = matting_noise_of(residuals, n_quiet * MATTING_POINTS);
    likeness->noise.grain = given > 0 ? given : likeness->noise.grain;
    likeness->shading = matting_quantile(values, n_quiet, SHADING_QUANTILE);
    return TRUE;
}

/* Mahalanobis's distance, with the covariance  variance · I + shading² · light · lightᵀ. */
MATTING_INLINE float distance2(Float4 colour, Float4 behind, float variance, float shading)
{
    const Float4 difference = colour - behind, light = shading * (behind + MATTING_SRGB_OFFSET);
    const float along = matting_colour_dot(difference, light);
    return (matting_colour_dot(difference, difference) -
            along * along / (variance + matting_colour_dot(light, light))) /
           variance;
}

MATTING_VECTORISED static void odds_row(const MattingImage *photo, const MattingPlate *plate,
                                        MattingLikeness likeness, size_t y, float *odds)
{
    const Float4 *colours = (const Float4 *)photo->pixels + y * photo->width;
    for (size_t left = 0; left < photo->width; left += MATTING_POINTS) {
        const MattingPoints points = matting_points_of_row(left, y);
        Float4 behind[MATTING_POINTS];
        matting_plate_sample(plate, photo, &points, behind);
        for (size_t x = left; x < MIN(left + MATTING_POINTS, photo->width); x++) {
            const float variance =
                likeness.noise.grain + likeness.noise.slack * matting_gradient2(photo, x, y) / 3;
            const float d2 = distance2(colours[x], behind[x - left], variance, likeness.shading);
            if (colours[x][3] > 0 && matting_sample_is_solid(behind[x - left]))
                odds[x] = 4 * d2 / (d2 + 3 * EVEN_ODDS) - 1;
        }
    }
}

MattingPlane *matting_unlike_plate(const MattingImage *photo, const MattingPlate *plate,
                                   MattingLikeness *likeness, GError **error)
{
    MattingPlane *odds = measure(photo, plate, likeness, error)
                             ? matting_plane_new(photo->width, photo->height, error)
                             : NULL;
    if (!odds)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < photo->height; y++)
        odds_row(photo, plate, *likeness, y, odds->values + y * photo->width);
    return odds;
}
