/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading a smaller copy at the pixels of the picture that it stands for. */
#pragma once

#include "core/pixel.h"

/* The two samples of a smaller copy on either side of a pixel, along one axis. */
typedef struct {
    size_t before, after;
    float share; /* of the one after */
} MattingBetween;

/* The copy has `count` samples, each standing for 1 / `scale` pixels. */
MATTING_INLINE MattingBetween matting_between(size_t pixel, float scale, size_t count)
{
    const float position = ((float)(gssize)pixel + 0.5f) * scale - 0.5f;
    const float inside = position > 0 ? position : 0;
    const gssize before = (gssize)inside;
    return (MattingBetween){(size_t)before, MIN((size_t)before + 1, count - 1),
                            inside - (float)before};
}

/* Bilinear interpolation. */
MATTING_INLINE Float4 matting_image_between(const MattingImage *image, MattingBetween x,
                                            MattingBetween y)
{
    const MattingPixel *upper = image->pixels + y.before * image->width;
    const MattingPixel *lower = image->pixels + y.after * image->width;
    const Float4 left = matting_pixel_vector(upper[x.before]) * (1 - y.share) +
                        matting_pixel_vector(lower[x.before]) * y.share;
    const Float4 right = matting_pixel_vector(upper[x.after]) * (1 - y.share) +
                         matting_pixel_vector(lower[x.after]) * y.share;
    return left + (right - left) * x.share;
}

MATTING_INLINE float matting_plane_between(const MattingPlane *plane, MattingBetween x,
                                           MattingBetween y)
{
    const float *upper = plane->values + y.before * plane->width;
    const float *lower = plane->values + y.after * plane->width;
    const float above = upper[x.before] + x.share * (upper[x.after] - upper[x.before]);
    const float below = lower[x.before] + x.share * (lower[x.after] - lower[x.before]);
    return above + y.share * (below - above);
}
