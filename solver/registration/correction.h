/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The local correction of a homography, for a layer that is not flat: a grid of shifts, drawn by
 * the patch at each node and held together by total variation, from coarse to fine. */
#pragma once

#include "registration/patch.h"

typedef struct {
    size_t levels;   /* the reach is about 2^levels pixels */
    float stiffness; /* 1 follows the steps in depth of a landscape */
} MattingFlexibility;

/* Starts from the warp's correction, if it has one. A layer that fits hardly better for it is
 * left flat, so that noise does not bend it. */
gboolean matting_correct_locally(const MattingPair *pair, MattingFlexibility flexibility,
                                 MattingWarp *warp, GError **error);
