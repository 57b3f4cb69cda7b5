/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The maximum a posteriori F, B and α of a batch of pixels. */
#pragma once

#include "bayesian/clusters.h"

/* A Gaussian for each lane. */
typedef struct {
    MattingBatch mean;
    float rr[MATTING_LANES], rg[MATTING_LANES], rb[MATTING_LANES];
    float gg[MATTING_LANES], gb[MATTING_LANES], bb[MATTING_LANES];
} MattingGaussians;

/* The weights of the colours are not used. */
typedef struct {
    MattingBatch foreground, background;
    float alpha[MATTING_LANES];
} MattingEstimate;

typedef struct {
    MattingBatch observed;      /* C */
    float guess[MATTING_LANES]; /* α where the colours cannot tell */
    float noise;                /* σ_C² */
    MattingEstimate best;
    float misfit[MATTING_LANES]; /* of the best, as -2 log likelihood; start it at INFINITY */
} MattingMap;

MATTING_INLINE void matting_gaussians_set(MattingGaussians *gaussians, size_t lane,
                                          const MattingGaussian *gaussian)
{
    matting_batch_set(&gaussians->mean, lane, gaussian->mean, 1);
    gaussians->rr[lane] = gaussian->covariance.rr;
    gaussians->rg[lane] = gaussian->covariance.rg;
    gaussians->rb[lane] = gaussian->covariance.rb;
    gaussians->gg[lane] = gaussian->covariance.gg;
    gaussians->gb[lane] = gaussian->covariance.gb;
    gaussians->bb[lane] = gaussian->covariance.bb;
}

/* Pairs each foreground cluster with each lane's own background, and keeps what beats the best.
 * `share` is that background's prior probability. */
void matting_map_try(MattingMap *map, const MattingClusters *foreground,
                     const MattingGaussians *background, float share);

/* The same for every pair of clusters. */
void matting_map_try_pairs(MattingMap *map, const MattingClusters *foreground,
                           const MattingClusters *background);
