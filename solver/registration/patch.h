/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The step that all direct alignment shares: how well a small patch fits where a warp puts it,
 * and which way it would rather go (Lucas and Kanade). Brightness and contrast do not count. */
#pragma once

#include "registration/pyramid.h"
#include "registration/warp.h"

/* Two pictures, and the layer in the first that is to be found in the second. */
typedef struct {
    const MattingPyramid *reference, *frame;
    const MattingPlane *layer; /* how far each pixel belongs to it; NULL for all of them */
} MattingPair;

typedef struct {
    MattingPull pull; /* in the level's pixels, and already weighed by the robust kernel */
    float agreement;  /* from 0, for what chance gives, to 1 */
    float misfit;     /* the robust kernel's cost; NaN where the patch is not in both pictures */
} MattingPatchFit;

/* `centre` and `warp` are in the pixels of level 0. */
MattingPatchFit matting_patch_fit(const MattingPair *pair, size_t level, const MattingWarp *warp,
                                  MattingPoint centre);

static inline float matting_pair_weight(const MattingPair *pair, MattingPoint point)
{
    return pair->layer ? matting_plane_sample(pair->layer, point) : 1;
}
