/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The probability of each alpha for a pixel, given what each side looks like around it. */
#pragma once

#include "bayesian/clusters.h"

typedef struct {
    MattingClusters colours;
    float texture_mean, texture_variance; /* in doublings of the contrast */
} MattingSide;

/* How a cluster of each side mixes, at each of a few levels of alpha. */
enum {
    MATTING_LEVELS = 16 /* exactly 0, the middles of fourteen equal steps, and exactly 1 */
};

/* Each row of a triangular matrix, and its offset, turns a colour into one whitened coordinate. */
typedef struct {
    float first[2][MATTING_LEVELS], second[3][MATTING_LEVELS], third[4][MATTING_LEVELS];
    float height[MATTING_LEVELS]; /* 0 where another mixture stands for this one too */
} MattingMixture;

typedef struct {
    float mean, precision, height;
} MattingTextureOdds;

typedef struct {
    MattingTextureOdds background, foreground, edge;
    size_t n_mixtures;
    MattingMixture mixtures[MATTING_MAX_CLUSTERS * MATTING_MAX_CLUSTERS];
} MattingLocalModel;

/* `veil` is the share of the pixels around that are known to be smoothly translucent. */
void matting_local_model_init(MattingLocalModel *model, const MattingSide *background,
                              const MattingSide *foreground, float sigma, float veil);

enum {
    MATTING_MOST_EVIDENCE = 16 * MATTING_LANES
};

/* What is known of some pixels. The rest of their last batch must hold finite numbers too. */
typedef struct {
    _Alignas(64) float r[MATTING_MOST_EVIDENCE];
    float g[MATTING_MOST_EVIDENCE], b[MATTING_MOST_EVIDENCE];
    float texture[MATTING_MOST_EVIDENCE];
    float guess[MATTING_MOST_EVIDENCE]; /* an earlier alpha */
    float lean[MATTING_MOST_EVIDENCE];  /* the prior odds on each level over the one below */
    size_t count;
    gboolean has_guess;
} MattingEvidence;

/* The expected α and α². */
typedef struct {
    float first[MATTING_MOST_EVIDENCE], second[MATTING_MOST_EVIDENCE];
} MattingMoments;

void matting_posterior_moments(const MattingLocalModel *model, const MattingEvidence *evidence,
                               MattingMoments *moments);
