/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How far two registered pictures of the same thing still differ. */
#pragma once

#include "matting.h"

/* The variance of an sRGB colour's difference is grain + slack · gradient². */
typedef struct {
    float grain;
    float slack; /* the square of an error in position, in pixels */
} MattingNoise;

/* Of one pixel, each summed over the three colours. */
typedef struct {
    float difference2, gradient2;
} MattingResidual;

/* From medians, so a few pixels of something else do no harm. Reorders the residuals. */
MattingNoise matting_noise_of(MattingResidual *residuals, size_t count);

/* The column of sample n, for samples that go down a picture: they fall evenly, and in no pattern.
 */
size_t matting_sample_column(size_t n, size_t width);
