/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A picture's brightness at ever smaller sizes. NaN stands where nothing is known. */
#pragma once

#include "matting.h"

enum {
    MATTING_PYRAMID_LEVELS = 6
};

typedef struct {
    MattingPlane *levels[MATTING_PYRAMID_LEVELS]; /* each half as wide as the one before */
} MattingPyramid;

/* Leaves out transparent pixels, and those where `hidden`, which may be NULL, is above ½. */
MattingPyramid *matting_pyramid_new(const MattingImage *image, const MattingPlane *hidden,
                                    GError **error);
void matting_pyramid_free(MattingPyramid *pyramid);

/* The first level with at most that many pixels, or else the last. */
size_t matting_pyramid_level(const MattingPyramid *pyramid, size_t pixels);

/* The width of one of a level's pixels, in those of the picture. */
static inline float matting_level_scale(size_t level)
{
    return (float)(1 << level);
}

/* Half the size, blurred by [1 3 3 1]. */
MattingPlane *matting_plane_halve(const MattingPlane *plane, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingPyramid, matting_pyramid_free)
