/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One pixel of the subject over its several backgrounds (Wexler et al. 2002, section 3.3).
 *
 * In linear light, Cᵢ = u + v Bᵢ, with u = α F and v = 1 − α: a line for each colour, and all three
 * have the same slope. */
#pragma once

#include "core/parameters.h"
#include "multi-image/stack.h"
#include "registration/noise.h"

typedef struct {
    Float4 composite, background;
    Float4 weight; /* the reciprocal of each colour's variance */
} MattingObservation;

/* Sums over the observations, with their weights. */
typedef struct {
    float count;
    Float4 weight, composite, background; /* the total weights, and the means */
    float cc, cb, bb;                     /* the scatter about the means */
    float misfit; /* about the line, for each degree of freedom, with no observation played down */
} MattingScatter;

typedef struct {
    const MattingStack *stack;
    MattingNoise noise;
} MattingObserver;

/* Measures the noise. */
gboolean matting_observer_init(MattingObserver *observer, const MattingStack *stack,
                               GError **error);

/* For the reference's pixels from (x, y) to the right, from the shots that show both layers. */
void matting_observe(const MattingObserver *observer, size_t x, size_t y,
                     MattingScatter scatters[MATTING_POINTS]);

/* Plays down the observations that lie far off the line, where there are enough to tell. */
MattingScatter matting_scatter_of(MattingObservation *observations, size_t count);

/* v, by equation 7 or 8. It is 0 where the backgrounds are all the same. */
float matting_scatter_slope(const MattingScatter *scatter, MattingEstimator estimator);

/* By how much the variance about the best line exceeds the noise; at least 1. */
float matting_scatter_excess(const MattingScatter *scatter);

/* The spread in v that would explain that excess. */
float matting_scatter_slope_error(const MattingScatter *scatter);
