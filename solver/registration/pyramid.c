/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/pyramid.h"

#include "core/pixel.h"
#include "core/shrink.h"

/* Of a whole kernel's 64: with less known than this, the result is unknown too. */
static const float LEAST_WEIGHT = 20;

static MattingPlane *brightness(const MattingImage *image, const MattingPlane *hidden,
                                GError **error)
{
    MattingPlane *plane = matting_plane_new(image->width, image->height, error);
    if (!plane)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < image->width * image->height; i++) {
        const MattingPixel pixel = image->pixels[i];
        const gboolean shows = pixel.a > 0 && !(hidden && hidden->values[i] > 0.5f);
        plane->values[i] = shows ? 0.3f * pixel.r + 0.5f * pixel.g + 0.2f * pixel.b : NAN;
    }
    return plane;
}

static float blurred(const MattingPlane *plane, size_t x, size_t y)
{
    static const float kernel[] = {1, 3, 3, 1};
    float sum = 0, total = 0;
    for (size_t j = 0; j < 4; j++) {
        const float *row = plane->values + (CLAMP(2 * y + j, 1, plane->height) - 1) * plane->width;
        for (size_t i = 0; i < 4; i++) {
            const float value = row[CLAMP(2 * x + i, 1, plane->width) - 1];
            if (!isnan(value)) {
                sum += kernel[i] * kernel[j] * value;
                total += kernel[i] * kernel[j];
            }
        }
    }
    return total >= LEAST_WEIGHT ? sum / total : NAN;
}

MattingPlane *matting_plane_halve(const MattingPlane *plane, GError **error)
{
    MattingPlane *half = matting_plane_new(matting_divide_up(plane->width, 2),
                                           matting_divide_up(plane->height, 2), error);
    if (!half)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < half->height; y++)
        for (size_t x = 0; x < half->width; x++)
            half->values[y * half->width + x] = blurred(plane, x, y);
    return half;
}

MattingPyramid *matting_pyramid_new(const MattingImage *image, const MattingPlane *hidden,
                                    GError **error)
{
    g_autoptr(MattingPyramid) pyramid = g_new0(MattingPyramid, 1);
    for (size_t level = 0; level < MATTING_PYRAMID_LEVELS; level++) {
        pyramid->levels[level] = level ? matting_plane_halve(pyramid->levels[level - 1], error)
                                       : brightness(image, hidden, error);
        if (!pyramid->levels[level])
            return NULL;
    }
    return g_steal_pointer(&pyramid);
}

void matting_pyramid_free(MattingPyramid *pyramid)
{
    for (size_t level = 0; pyramid && level < MATTING_PYRAMID_LEVELS; level++)
        matting_plane_free(pyramid->levels[level]);
    g_free(pyramid);
}

size_t matting_pyramid_level(const MattingPyramid *pyramid, size_t pixels)
{
    size_t level = 0;
    while (level + 1 < MATTING_PYRAMID_LEVELS &&
           pyramid->levels[level]->width * pyramid->levels[level]->height > pixels)
        level++;
    return level;
}
