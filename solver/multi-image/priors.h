/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The most probable α of one pixel, under the first two priors (Wexler et al. 2002, sections 3.4
 * and 3.5). Energies are twice the negative log of a probability. */
#pragma once

#include "multi-image/regression.h"

/* The energy weight · (α − centre)². */
typedef struct {
    float centre, weight;
} MattingParabola;

/* The least energy that any allowed F gives, as a function of α. */
typedef struct {
    MattingParabola slope;
    /* Each acts only below its centre, where that colour of F would leave 0..1. */
    MattingParabola bounds[3];
} MattingEnergy;

/* The beta distribution α^-clear (1 − α)^-opaque. */
typedef struct {
    float clear, opaque;
} MattingBeta;

static inline MattingParabola matting_parabola_add(MattingParabola p, MattingParabola q)
{
    const float weight = p.weight + q.weight;
    return weight > 0
               ? (MattingParabola){(p.weight * p.centre + q.weight * q.centre) / weight, weight}
               : p;
}

/* Without `bounded`, F is free. */
MattingEnergy matting_energy_of(const MattingScatter *scatter, MattingEstimator estimator,
                                gboolean bounded);

/* Allows for an error in α of that variance, which no count of frames averages out. */
void matting_energy_limit(MattingEnergy *energy, float variance);

/* The α in 0..1 with the least energy. `others` is what the neighbours add. */
float matting_energy_minimise(const MattingEnergy *energy, MattingParabola others,
                              MattingBeta beta);
