/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading pictures between their pixels. */
#pragma once

#include "core/pixel.h"
#include "registration/homography.h"

/* A point between four pixel centres. Beyond the outermost centres, the edge carries on. */
typedef struct {
    size_t index, right, below; /* the upper left pixel, and the steps to its neighbours */
    float across, down;
} MattingSpot;

MATTING_INLINE float matting_clamp(float value, float low, float high)
{
    const float raised = value > low ? value : low;
    return raised < high ? raised : high;
}

MATTING_INLINE float matting_lane_sum(Float8 v)
{
    const Float4 half =
        __builtin_shufflevector(v, v, 0, 1, 2, 3) + __builtin_shufflevector(v, v, 4, 5, 6, 7);
    return (half[0] + half[2]) + (half[1] + half[3]);
}

MATTING_INLINE gboolean matting_point_is_inside(MattingPoint point, size_t width, size_t height)
{
    return point.x >= 0 && point.y >= 0 && point.x < (float)(int)width &&
           point.y < (float)(int)height;
}

MATTING_INLINE MattingSpot matting_spot(MattingPoint point, size_t width, size_t height)
{
    const float x = matting_clamp(point.x - 0.5f, 0, (float)((int)width - 1));
    const float y = matting_clamp(point.y - 0.5f, 0, (float)((int)height - 1));
    const int column = (int)x, row = (int)y;
    return (MattingSpot){(size_t)row * width + (size_t)column, (size_t)column + 1 < width,
                         (size_t)row + 1 < height ? width : 0, x - (float)column, y - (float)row};
}

MATTING_INLINE float matting_spot_value(MattingSpot spot, const float *values)
{
    const float *upper = values + spot.index, *lower = upper + spot.below;
    const float top = upper[0] + spot.across * (upper[spot.right] - upper[0]);
    return top + spot.down * (lower[0] + spot.across * (lower[spot.right] - lower[0]) - top);
}

MATTING_INLINE float matting_plane_sample(const MattingPlane *plane, MattingPoint point)
{
    return matting_spot_value(matting_spot(point, plane->width, plane->height), plane->values);
}

/* Bilinear. Outside the picture it is transparent. */
MATTING_INLINE Float4 matting_image_sample(const MattingImage *image, MattingPoint point)
{
    if (!matting_point_is_inside(point, image->width, image->height))
        return (Float4){0};
    const MattingSpot spot = matting_spot(point, image->width, image->height);
    const Float4 *upper = (const Float4 *)image->pixels + spot.index, *lower = upper + spot.below;
    const Float4 top = upper[0] + spot.across * (upper[spot.right] - upper[0]);
    return top + spot.down * (lower[0] + spot.across * (lower[spot.right] - lower[0]) - top);
}

/* Whether a sample is free of the black of transparent pixels. */
MATTING_INLINE gboolean matting_sample_is_solid(Float4 sample)
{
    return sample[3] > 0.98f;
}

MATTING_INLINE MattingPixel matting_opaque_pixel(Float4 sample)
{
    return (MattingPixel){matting_clamp_unit(sample[0]), matting_clamp_unit(sample[1]),
                          matting_clamp_unit(sample[2]), 1};
}

/* The squared length of the colour gradient at a pixel. */
MATTING_INLINE float matting_gradient2(const MattingImage *image, size_t x, size_t y)
{
    const Float4 *at = (const Float4 *)image->pixels + y * image->width + x;
    const Float4 *left = x ? at - 1 : at, *right = x + 1 < image->width ? at + 1 : at;
    const Float4 *above = y ? at - image->width : at;
    const Float4 *below = y + 1 < image->height ? at + image->width : at;
    return (matting_colour_distance2(*left, *right) + matting_colour_distance2(*above, *below)) / 4;
}

/* The square of each colour's gradient, between pixels. */
MATTING_INLINE Float4 matting_image_contrast(const MattingImage *image, MattingPoint point)
{
    const MattingSpot spot = matting_spot(point, image->width, image->height);
    const Float4 *upper = (const Float4 *)image->pixels + spot.index, *lower = upper + spot.below;
    const Float4 falling = lower[spot.right] - upper[0], rising = upper[spot.right] - lower[0];
    return (falling * falling + rising * rising) / 2;
}

/* Keys's cubic, with the parameter -¾: it keeps more of a hair's contrast than -½ does. */
MATTING_INLINE Float4 matting_cubic_weights(float t)
{
    const Float4 cubic = {-0.75f, 1.25f, -1.25f, 0.75f}, square = {1.5f, -2.25f, 1.5f, -0.75f};
    const Float4 linear = {-0.75f, 0, 0.75f, 0}, constant = {0, 1, 0, 0};
    return ((cubic * t + square) * t + linear) * t + constant;
}

/* Bicubic, and of the squares of the values, which are nearly the light that a camera mixes. */
MATTING_INLINE Float4 matting_image_sample_sharp(const MattingImage *image, MattingPoint point)
{
    const MattingPoint corner = {point.x - 1.5f, point.y - 1.5f};
    if (!matting_point_is_inside(corner, image->width - 3, image->height - 3))
        return matting_image_sample(image, point);

    const int column = (int)corner.x, row = (int)corner.y;
    const Float4 across = matting_cubic_weights(corner.x - (float)column);
    const Float4 down = matting_cubic_weights(corner.y - (float)row);
    const MattingPixel *pixels = image->pixels + (size_t)row * image->width + (size_t)column;
    Float8 left = {0}, right = {0};
    for (size_t j = 0; j < 4; j++, pixels += image->width) {
        const Float8 *pairs = (const Float8 *)pixels;
        left += down[j] * pairs[0] * pairs[0];
        right += down[j] * pairs[1] * pairs[1];
    }
    const Float8 sum = left * __builtin_shufflevector(across, across, 0, 0, 0, 0, 1, 1, 1, 1) +
                       right * __builtin_shufflevector(across, across, 2, 2, 2, 2, 3, 3, 3, 3);
    Float4 colour = __builtin_shufflevector(sum, sum, 0, 1, 2, 3) +
                    __builtin_shufflevector(sum, sum, 4, 5, 6, 7);
#pragma omp simd
    for (size_t c = 0; c < 4; c++)
        colour[c] = sqrtf(colour[c] > 0 ? colour[c] : 0);
    return colour;
}
