/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Copies of part of a picture, at any smaller size. */
#pragma once

#include "matting.h"

static inline MattingRect matting_whole_rect(size_t width, size_t height)
{
    return (MattingRect){0, 0, width, height};
}

/* The size, in the rectangle's shape, that has about `limit` pixels or else the rectangle's own. */
MattingRect matting_rect_within(MattingRect rect, size_t limit);

/* Each new pixel is the mean of the area that it covers, weighted by opacity. */
MattingImage *matting_image_resample(const MattingImage *image, MattingRect part, size_t width,
                                     size_t height, GError **error);

/* The pixel under the middle of sample `i`, where `count` samples cover `length` pixels. */
static inline size_t matting_nearest(size_t i, size_t count, size_t length)
{
    return (2 * i + 1) * length / (2 * count);
}

/* Each new value is the one under its middle, so a large plane is hardly touched. */
MattingPlane *matting_plane_pick(const MattingPlane *plane, MattingRect part, size_t width,
                                 size_t height, GError **error);
