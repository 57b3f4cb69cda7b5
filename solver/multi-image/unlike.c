/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/unlike.h"

#include "core/memory.h"
#include "multi-image/cut.h"

#include <stdlib.h>

enum {
    NOISE_STRIDE = 61
};

/* The subject may fill most of the picture, so the noise is judged by the quietest pixels. The
 * fifth of χ² with three degrees of freedom lies at 1. */
static const float QUIET_SHARE = 0.2f;
static const float LEAST_NOISE = 0.004f;
/* How far the plate may still be off, in pixels. */
static const float SLACK = 0.15f;
/* The squared distance, in variances, at which a pixel is as likely to be the one as the other. */
static const float EVEN_ODDS = 12;

static int compare_floats(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

float matting_quantile(float *values, size_t count, float share)
{
    qsort(values, count, sizeof *values, compare_floats);
    return count ? values[(size_t)(share * (float)(count - 1))] : 0;
}

MATTING_VECTORISED static void distance_row(const MattingImage *photo, const MattingPlate *plate,
                                            size_t y, float *distances)
{
    for (size_t x = 0; x < photo->width; x++) {
        const Float4 colour = matting_pixel_vector(photo->pixels[y * photo->width + x]);
        const Float4 behind = matting_plate_sample(plate, photo, matting_pixel_centre(x, y));
        distances[x] = colour[3] > 0 && matting_sample_is_solid(behind)
                           ? matting_colour_distance2(colour, behind)
                           : NAN;
    }
}

MattingPlane *matting_unlike_plate(const MattingImage *photo, const MattingPlate *plate,
                                   GError **error)
{
    const size_t n_pixels = photo->width * photo->height;
    g_autofree float *some = matting_new(float, n_pixels / NOISE_STRIDE + 1, error);
    MattingPlane *plane = some ? matting_plane_new(photo->width, photo->height, error) : NULL;
    if (!plane)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < photo->height; y++)
        distance_row(photo, plate, y, plane->values + y * photo->width);

    size_t count = 0;
    for (size_t i = 0; i < n_pixels; i += NOISE_STRIDE)
        if (!isnan(plane->values[i]))
            some[count++] = plane->values[i];
    const float noise = matting_quantile(some, count, QUIET_SHARE) + LEAST_NOISE * LEAST_NOISE;

#pragma omp parallel for
    for (size_t y = 0; y < photo->height; y++)
        for (size_t x = 0; x < photo->width; x++) {
            float *value = &plane->values[y * photo->width + x];
            const float even = EVEN_ODDS * (noise + SLACK * SLACK * matting_gradient2(photo, x, y));
            *value = isnan(*value) ? 0 : 4 * *value / (*value + 3 * even) - 1;
        }
    return plane;
}
