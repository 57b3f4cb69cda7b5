/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The planes that might take a part of the reference to one frame. */
#pragma once

#include "registration/features.h"
#include "registration/probes.h"

enum {
    MATTING_MAX_CANDIDATES = 10
};

/* What is the same for every frame. */
typedef struct {
    size_t level, n_layers;
    guint32 seed;
    MattingFeatures *features;
    MattingProbes *probes;
} MattingSurvey;

typedef struct {
    size_t count;
    MattingHomography homographies[MATTING_MAX_CANDIDATES];
    float *agreements; /* for each candidate, that of each probe; free it with g_free() */
} MattingCandidates;

/* The first candidate is `resting`, as it stands. The others are refined. */
gboolean matting_find_candidates(const MattingSurvey *survey, const MattingPair *pair,
                                 MattingHomography resting, MattingCandidates *candidates,
                                 GError **error);
