/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Filters of any reach, as sweeps along the rows and columns of a picture. All work in place. */
#pragma once

#include "core/vector.h"

typedef struct {
    size_t width, height;
    /* From 0 to 1: how well each pixel is joined to the one on its left, and to the one above. */
    const float *across, *down;
} MattingJoints;

/* Means over a neighbourhood. A pixel goes in with its own values, and a weight of 1. */
typedef union {
    Float8 lanes;
    struct {
        Float4 colour; /* its fourth lane is free for another value */
        float values[3];
        float weight;
    };
} MattingPool;

/* Neighbours count by the joints on the way to them, and less the further they are, in units of
 * `reach`. With no joints, edges stop nothing. The weight comes out as the sum of all that counted.
 */
void matting_pool(MattingJoints joints, float reach, MattingPool *pools);

/* Each lowers the values to what a path from another pixel gives, if it has few turns. */

/* That pixel's value and the sum of the costs on the way. */
void matting_travel(size_t width, size_t height, const float *costs, float *values);
/* That pixel's value or the highest wall on the way, whichever is more. */
void matting_flood(size_t width, size_t height, const float *walls, float *values);
