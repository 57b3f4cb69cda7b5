/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/candidates.h"

#include "core/memory.h"
#include "registration/ransac.h"
#include "registration/votes.h"

enum {
    FEATURE_PLANES = 3,
    VOTING_LEVELS = 2, /* the finer sees thin wires, and the coarser reaches further */
    VOTED_PLANES = (MATTING_MAX_CANDIDATES - FEATURE_PLANES - 1) / VOTING_LEVELS,
    VOTING_PIXELS = 160000,
};

static const float FEATURE_TOLERANCE = 1.2f, VOTE_TOLERANCE = 1.6f;
/* A single layer with this much agreement needs no further search. */
static const float CONVINCING = 0.5f;

typedef struct {
    const MattingSurvey *survey;
    const MattingPair *pair;
    MattingCandidates *candidates;
    GRand *random;
    MattingHomography best;
    float best_agreement;
} Search;

static void add_candidate(Search *search, MattingHomography homography)
{
    MattingProbes *probes = search->survey->probes;
    MattingCandidates *candidates = search->candidates;
    const float agreement =
        matting_probes_fit(probes, search->pair, search->survey->level, homography);
    for (size_t i = 0; i < probes->count; i++)
        candidates->agreements[candidates->count * probes->count + i] = probes->fits[i].agreement;
    candidates->homographies[candidates->count++] = homography;
    if (agreement > search->best_agreement) {
        search->best = homography;
        search->best_agreement = agreement;
    }
}

static gboolean is_done(const Search *search)
{
    return search->survey->n_layers == 1 && search->best_agreement > CONVINCING &&
           search->candidates->count > 1;
}

static void add_planes(Search *search, MattingMatches *matches, size_t level, float tolerance,
                       size_t limit)
{
    const MattingSurvey *survey = search->survey;
    const MattingPlane *plane = search->pair->reference->levels[level];
    MattingHomography h;
    for (size_t i = 0; i < limit && !is_done(search) &&
                       matting_take_plane(matches, plane, tolerance, search->random, &h);
         i++) {
        h = matting_homography_scale(h, matting_level_scale(level));
        for (size_t finer = 0; finer <= level - survey->level; finer++)
            h = matting_probes_refine(survey->probes, search->pair, level - finer, h);
        add_candidate(search, h);
    }
}

gboolean matting_find_candidates(const MattingSurvey *survey, const MattingPair *pair,
                                 MattingHomography resting, MattingCandidates *candidates,
                                 GError **error)
{
    g_autoptr(MattingFeatures) features =
        matting_features_new(pair->frame, survey->level, NULL, error);
    g_autofree MattingMatches *matches = matting_new(MattingMatches, 1, error);
    candidates->agreements =
        matting_new(float, MATTING_MAX_CANDIDATES * survey->probes->count, error);
    if (!features || !matches || !candidates->agreements)
        return FALSE;

    g_autoptr(GRand) random = g_rand_new_with_seed(survey->seed);
    Search search = {survey, pair, candidates, random, resting, 0};
    add_candidate(&search, resting);
    matting_features_match(survey->features, features, matches);
    add_planes(&search, matches, survey->level, FEATURE_TOLERANCE, FEATURE_PLANES);

    const size_t finest = matting_pyramid_level(pair->reference, VOTING_PIXELS);
    const size_t end = MIN(finest + VOTING_LEVELS, MATTING_PYRAMID_LEVELS);
    for (size_t level = finest; level < end && !is_done(&search); level++) {
        const MattingHomography known =
            matting_homography_scale(search.best, 1 / matting_level_scale(level));
        if (!matting_vote_for_matches(pair, level, known, matches, error))
            return FALSE;
        add_planes(&search, matches, level, VOTE_TOLERANCE, VOTED_PLANES);
    }
    return TRUE;
}
