/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chuang et al. 2001, section 3, equations 6 and 7. As in Orchard and Bouman's colour quantiser,
 * the cluster with the largest eigenvalue is cut through its mean, across that eigenvector. */
#include "bayesian/clusters.h"

static const MattingGaussian ANY_COLOUR = {{0.5f, 0.5f, 0.5f},
                                           {.rr = 0.1f, .gg = 0.1f, .bb = 0.1f}};
static const float LEAST_WEIGHT = 1e-12f;

typedef struct {
    MattingGaussian gaussian;
    MattingColour axis;
    float weight, spread;
} Cluster;

/* Moments are taken about an `origin` near the mean, where single precision is enough. */
MATTING_INLINE Cluster measure(const MattingSamples *samples, size_t n_batches, int index,
                               MattingColour origin)
{
    enum {
        W,
        R,
        G,
        B,
        RR,
        RG,
        RB,
        GG,
        GB,
        BB,
        N_MOMENTS
    };
    float sums[N_MOMENTS][MATTING_LANES] = {0};
    for (const MattingSamples *at = samples; at < samples + n_batches; at++)
#pragma omp simd
        for (size_t i = 0; i < MATTING_LANES; i++) {
            const float weight = at->batch.weight[i], w = at->cluster[i] == index ? weight : 0;
            const float r = at->batch.r[i] - origin.r, g = at->batch.g[i] - origin.g;
            const float b = at->batch.b[i] - origin.b;
            sums[W][i] += w;
            sums[R][i] += w * r;
            sums[G][i] += w * g;
            sums[B][i] += w * b;
            sums[RR][i] += w * r * r;
            sums[RG][i] += w * r * g;
            sums[RB][i] += w * r * b;
            sums[GG][i] += w * g * g;
            sums[GB][i] += w * g * b;
            sums[BB][i] += w * b * b;
        }

    Cluster cluster = {.gaussian = ANY_COLOUR, .weight = matting_lanes_sum(sums[W])};
    if (cluster.weight < LEAST_WEIGHT)
        return cluster;
    float m[N_MOMENTS];
    for (size_t i = R; i < N_MOMENTS; i++)
        m[i] = matting_lanes_sum(sums[i]) / cluster.weight;
    const MattingColour shift = {m[R], m[G], m[B]};
    cluster.gaussian.mean = matting_colour_add(origin, 1, shift);
    cluster.gaussian.covariance =
        matting_symmetric_add((MattingSymmetric){m[RR], m[RG], m[RB], m[GG], m[GB], m[BB]}, -1,
                              matting_colour_outer(shift));
    cluster.spread = matting_symmetric_principal(cluster.gaussian.covariance, &cluster.axis);
    return cluster;
}

/* Moves the samples beyond a cluster's mean from one index to another. */
MATTING_INLINE void cut(MattingSamples *samples, size_t n_batches, const Cluster *cluster, int from,
                        int to)
{
    const MattingColour axis = cluster->axis;
    const float middle = matting_colour_inner(axis, cluster->gaussian.mean);
    for (MattingSamples *at = samples; at < samples + n_batches; at++)
#pragma omp simd
        for (size_t i = 0; i < MATTING_LANES; i++) {
            const float along =
                axis.r * at->batch.r[i] + axis.g * at->batch.g[i] + axis.b * at->batch.b[i];
            at->cluster[i] = (at->cluster[i] == from) & (along > middle) ? to : at->cluster[i];
        }
}

/* Starts all samples in cluster 0, and gives the colour of one of them. */
MATTING_INLINE MattingColour unite(MattingSamples *samples, size_t n_batches)
{
    for (size_t n = 0; n < n_batches; n++)
        for (size_t i = 0; i < MATTING_LANES; i++)
            samples[n].cluster[i] = 0;
    for (size_t n = 0; n < n_batches; n++)
        for (size_t i = 0; i < MATTING_LANES; i++)
            if (samples[n].batch.weight[i] > 0)
                return matting_batch_get(&samples[n].batch, i);
    return ANY_COLOUR.mean;
}

MATTING_VECTORISED
static size_t split(MattingSamples *samples, size_t n_batches, int most, float noise,
                    Cluster *found)
{
    found[0] = measure(samples, n_batches, 0, unite(samples, n_batches));
    int count = 1;
    for (; count < most; count++) {
        int widest = 0;
        for (int i = 1; i < count; i++)
            if (found[i].spread > found[widest].spread)
                widest = i;
        const Cluster whole = found[widest];
        if (whole.spread <= noise)
            break;
        cut(samples, n_batches, &whole, widest, count);
        found[widest] = measure(samples, n_batches, widest, whole.gaussian.mean);
        found[count] = measure(samples, n_batches, count, whole.gaussian.mean);
    }
    return (size_t)count;
}

void matting_clusters_find(MattingSamples *samples, size_t n_batches, size_t most, float noise,
                           MattingClusters *clusters)
{
    Cluster found[MATTING_MAX_CLUSTERS];
    clusters->count = split(samples, n_batches, (int)most, noise, found);
    float total = 0;
    for (size_t i = 0; i < clusters->count; i++)
        total += found[i].weight + LEAST_WEIGHT;
    for (size_t i = 0; i < clusters->count; i++) {
        MattingGaussian *gaussian = &clusters->gaussians[i];
        *gaussian = found[i].gaussian;
        gaussian->covariance =
            matting_symmetric_add(matting_symmetric_diagonal(noise), 1, gaussian->covariance);
        clusters->shares[i] = (found[i].weight + LEAST_WEIGHT) / total;
    }
}

void matting_clusters_widen(MattingClusters *clusters, float share)
{
    if (clusters->count == 1)
        return;
    MattingColour mean = {0};
    for (size_t i = 0; i < clusters->count; i++)
        mean = matting_colour_add(mean, clusters->shares[i], clusters->gaussians[i].mean);
    MattingSymmetric overall = {0};
    for (size_t i = 0; i < clusters->count; i++) {
        const MattingGaussian *gaussian = &clusters->gaussians[i];
        const MattingSymmetric between =
            matting_colour_outer(matting_colour_add(gaussian->mean, -1, mean));
        overall = matting_symmetric_add(overall, clusters->shares[i],
                                        matting_symmetric_add(gaussian->covariance, 1, between));
    }
    for (size_t i = 0; i < clusters->count; i++) {
        MattingSymmetric *covariance = &clusters->gaussians[i].covariance;
        *covariance = matting_symmetric_add(*covariance, share, overall);
    }
}
