/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Weighted colour samples, and their Orchard-Bouman clusters. */
#pragma once

#include "linalg/symmetric.h"

enum {
    MATTING_LANES = 16,
    MATTING_MAX_CLUSTERS = 16,
};

/* Colours side by side, for vector code. A lane whose weight is 0 is empty. */
typedef struct {
    float r[MATTING_LANES], g[MATTING_LANES], b[MATTING_LANES], weight[MATTING_LANES];
} MattingBatch;

typedef struct {
    MattingColour mean;
    MattingSymmetric covariance;
} MattingGaussian;

typedef struct {
    size_t count;
    MattingGaussian gaussians[MATTING_MAX_CLUSTERS];
    float shares[MATTING_MAX_CLUSTERS]; /* of the samples' weight */
} MattingClusters;

/* A batch, and room to note each lane's cluster. */
typedef struct {
    MattingBatch batch;
    int cluster[MATTING_LANES];
} MattingSamples;

MATTING_INLINE float matting_lanes_sum(const float *lanes)
{
    const Float8 halves = *(const Float8 *)lanes + *(const Float8 *)(lanes + 8);
    return ((halves[0] + halves[4]) + (halves[1] + halves[5])) +
           ((halves[2] + halves[6]) + (halves[3] + halves[7]));
}

MATTING_INLINE MattingColour matting_batch_get(const MattingBatch *batch, size_t lane)
{
    return (MattingColour){batch->r[lane], batch->g[lane], batch->b[lane]};
}

MATTING_INLINE void matting_batch_set(MattingBatch *batch, size_t lane, MattingColour colour,
                                      float weight)
{
    batch->r[lane] = colour.r;
    batch->g[lane] = colour.g;
    batch->b[lane] = colour.b;
    batch->weight[lane] = weight;
}

/* Finds from 1 to `most` clusters. One whose variance is under `noise` in every direction is not
 * split, and `noise` is added to each covariance. No samples give one that covers all colours. */
void matting_clusters_find(MattingSamples *samples, size_t n_batches, size_t most, float noise,
                           MattingClusters *clusters);

/* Adds that share of the covariance of all the samples to each of several clusters. */
void matting_clusters_widen(MattingClusters *clusters, float share);
