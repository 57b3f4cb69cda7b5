/* SPDX-License-Identifier: GPL-3.0-or-later */
/* In linear light, uᵢ = Cᵢ − (1 − α) Bᵢ is the same in every view of a subject. In a mirror it is a
 * line in the mean colour of the plates, whose slope is the share that is reflected. */
#include "multi-image/mirror.h"

#include "core/rows.h"

enum {
    SAMPLED_ROWS = 32
};

/* The reflected shares from which a pixel fades, and at which it is clear. */
static const float GLOSS = 0.1f, MIRROR = 0.25f;
/* Glass bends light from elsewhere too. So a mirror must lie where some plate shows no backdrop:
 * the squared distances from its mean, as shares of that, of a dim corner and of such a place. */
static const float SHADED = 0.45f, OFF_BACKDROP = 0.7f;
/* Plates whose means vary by less than this give no line. */
static const float LEAST_SPREAD = 0.02f;

typedef struct {
    const MattingStack *stack;
    MattingPlane *alpha;
    MattingCurve to_linear;
    Float4 centre;                   /* the mean of all the plates */
    Float4 means[MATTING_MAX_SHOTS]; /* of each plate, less that */
    float spread;                    /* the sum of their squares */
} Work;

static Float4 light_of(const Work *work, const MattingShot *shot, Float4 colour)
{
    return matting_pixel_vector(matting_curve_pixel(
        &work->to_linear, matting_vector_pixel(matting_exposure_gain(&shot->exposure, colour))));
}

static Float4 plate_mean(const Work *work, const MattingShot *shot)
{
    Float4 sum = {0};
    for (size_t n = 0; n < SAMPLED_ROWS; n++)
        for (size_t x = 0; x < shot->image->width; x += MATTING_POINTS) {
            const MattingPoints row =
                matting_points_of_row(x, n * shot->image->height / SAMPLED_ROWS);
            Float4 colours[MATTING_POINTS];
            matting_plate_sample(&shot->plate, shot->image, &row, colours);
            if (matting_sample_is_solid(colours[0]))
                sum += light_of(work, shot, colours[0]);
        }
    return sum / MAX(sum[3], 1);
}

static void clear_span(const Work *work, size_t x, size_t y, float *alphas, size_t count)
{
    const MattingPoints row = matting_points_of_row(x, y);
    float slopes[MATTING_POINTS] = {0}, strays[MATTING_POINTS] = {0};
    for (size_t n = 0; n < work->stack->count; n++) {
        const MattingShot *shot = &work->stack->shots[n];
        const MattingPoints spots = matting_warp_points(&shot->front, &row);
        Float4 behind[MATTING_POINTS];
        matting_plate_sample(&shot->plate, shot->image, &spots, behind);
        for (size_t k = 0; k < count; k++) {
            const Float4 seen = matting_image_sample(shot->image, matting_points_get(&spots, k));
            const Float4 plate = light_of(work, shot, behind[k]),
                         mean = work->centre + work->means[n];
            const Float4 own = light_of(work, shot, seen) - (1 - alphas[k]) * plate;
            strays[k] = MAX(strays[k], matting_colour_distance2(plate, mean) /
                                           (matting_colour_dot(mean, mean) + LEAST_SPREAD));
            slopes[k] += matting_sample_is_solid(seen * behind[k])
                             ? matting_colour_dot(own, work->means[n]) / work->spread
                             : NAN;
        }
    }
    const MattingTrimap *hints = work->stack->job->trimap;
    for (size_t k = 0; k < count; k++)
        if (!hints || hints->marks[y * hints->width + x + k] == MATTING_UNKNOWN)
            alphas[k] *= 1 - matting_clamp_unit((slopes[k] - GLOSS) / (MIRROR - GLOSS)) *
                                 matting_clamp_unit((strays[k] - SHADED) / (OFF_BACKDROP - SHADED));
}

static void clear_row(size_t y, gpointer data)
{
    const Work *work = data;
    const size_t width = work->alpha->width;
    float *alphas = work->alpha->values + y * width;
    for (size_t x = 0; x < width; x++)
        if (alphas[x] > 0) {
            clear_span(work, x, y, alphas + x, MIN(MATTING_POINTS, width - x));
            x += MATTING_POINTS - 1;
        }
}

gboolean matting_clear_mirrors(const MattingStack *stack, MattingPlane *alpha,
                               MattingProgress progress, GError **error)
{
    Work work = {.stack = stack, .alpha = alpha};
    matting_curve_init_to_linear(&work.to_linear);
    for (size_t n = 0; n < stack->count; n++) {
        work.means[n] = plate_mean(&work, &stack->shots[n]);
        work.centre += work.means[n] / (float)stack->count;
    }
    for (size_t n = 0; n < stack->count; n++) {
        work.means[n] -= work.centre;
        work.spread += matting_colour_dot(work.means[n], work.means[n]);
    }
    return work.spread < LEAST_SPREAD ||
           matting_for_rows(alpha->height, alpha->width * stack->count, clear_row, &work, progress,
                            error);
}
