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

typedef struct {
    float mean[3][MATTING_LEVELS];
    float lower[3][MATTING_LEVELS], precision[3][MATTING_LEVELS]; /* the covariance, as L D Lᵀ */
    float height[MATTING_LEVELS];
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

/* What is known of a batch of pixels. */
typedef struct {
    MattingBatch colour;
    float texture[MATTING_LANES];
    float guess[MATTING_LANES]; /* an earlier alpha */
    float lean[MATTING_LANES];  /* the prior odds on each level of alpha over the one below */
    gboolean has_guess;
} MattingEvidence;

/* The expected α and α². */
typedef struct {
    float first[MATTING_LANES], second[MATTING_LANES];
} MattingMoments;

void matting_posterior_moments(const MattingLocalModel *model, const MattingEvidence *evidence,
                               MattingMoments *moments);
