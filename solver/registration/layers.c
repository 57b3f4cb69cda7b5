/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each frame offers several planes. A layer is a choice of one in every frame, such that the same
 * probes agree with it throughout; the layers are chosen to explain the most probes between them.
 */
#include "registration/layers.h"

#include "core/memory.h"
#include "registration/candidates.h"

enum {
    SURVEY_PIXELS = 350000,
    PROBES = 2500,
    MAX_SEED_FRAMES = 6,
    ROUNDS = 2,
};

/* To be chosen, moving must explain this much more than resting does. */
static const float RESTING_BONUS = 1.02f;
/* A probe supports a layer if it agrees this much better with it than with the one before. */
static const float CLEAR_LEAD = 0.25f;

typedef struct {
    size_t n_frames, n_probes;
    MattingCandidates *frames;
    size_t *trial;  /* a candidate for each frame */
    float *members; /* for each probe, its mean agreement with the trial */
    float *taken;   /* the same for the other layer */
    size_t *chosen; /* a trial for each layer */
} Choice;

static void choice_clear(Choice *choice)
{
    for (size_t f = 0; choice->frames && f < choice->n_frames; f++)
        g_free(choice->frames[f].agreements);
    g_free(choice->frames);
    g_free(choice->trial);
    g_free(choice->members);
    g_free(choice->taken);
    g_free(choice->chosen);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Choice, choice_clear)

static const float *agreements_of(const Choice *choice, size_t frame, size_t candidate)
{
    return choice->frames[frame].agreements + candidate * choice->n_probes;
}

static void average(const Choice *choice, const size_t *candidates, float *means)
{
    memset(means, 0, choice->n_probes * sizeof *means);
    for (size_t f = 0; f < choice->n_frames; f++) {
        const float *agreements = agreements_of(choice, f, candidates[f]);
        for (size_t i = 0; i < choice->n_probes; i++)
            means[i] += agreements[i] / (float)choice->n_frames;
    }
}

/* How far a probe is the trial's and not the other layer's. Squares favour steady agreement. */
static float claim(const Choice *choice, size_t probe)
{
    return MAX(choice->members[probe] * choice->members[probe] -
                   choice->taken[probe] * choice->taken[probe],
               0);
}

static size_t best_candidate(const Choice *choice, size_t frame)
{
    size_t best = 0;
    float best_score = 0;
    for (size_t c = 0; c < choice->frames[frame].count; c++) {
        const float *agreements = agreements_of(choice, frame, c);
        float score = 0;
        for (size_t i = 0; i < choice->n_probes; i++)
            score += claim(choice, i) * agreements[i];
        if (score > best_score) {
            best = c;
            best_score = c ? score : RESTING_BONUS * score;
        }
    }
    return best;
}

/* Fills the trial from the probes of one candidate, and gives how much it explains. */
static float grow_trial(Choice *choice, size_t frame, size_t candidate)
{
    memcpy(choice->members, agreements_of(choice, frame, candidate),
           choice->n_probes * sizeof(float));
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t f = 0; f < choice->n_frames; f++)
            choice->trial[f] = best_candidate(choice, f);
        average(choice, choice->trial, choice->members);
    }
    float score = 0;
    for (size_t i = 0; i < choice->n_probes; i++)
        score += claim(choice, i);
    return score;
}

static void choose_layer(Choice *choice, size_t *chosen)
{
    const size_t seeds = MIN(choice->n_frames, MAX_SEED_FRAMES);
    float best = -1;
    for (size_t seed = 0; seed < seeds; seed++) {
        const size_t frame = seed * choice->n_frames / seeds;
        for (size_t c = 0; c < choice->frames[frame].count; c++) {
            const float score = grow_trial(choice, frame, c);
            if (score > best) {
                best = score;
                memcpy(chosen, choice->trial, choice->n_frames * sizeof *chosen);
            }
        }
    }
    average(choice, chosen, choice->taken);
}

static void report(Choice *choice, size_t n_layers, MattingTrack *tracks)
{
    memset(choice->taken, 0, choice->n_probes * sizeof(float));
    for (size_t layer = 0; layer < n_layers; layer++) {
        const size_t *chosen = choice->chosen + layer * choice->n_frames;
        average(choice, chosen, choice->members);
        for (size_t f = 0; f < choice->n_frames; f++) {
            const float *agreements = agreements_of(choice, f, chosen[f]);
            float sum = 0;
            for (size_t i = 0; i < choice->n_probes; i++)
                sum += choice->members[i] > choice->taken[i] + CLEAR_LEAD ? agreements[i] : 0;
            tracks[f].motion[layer] = choice->frames[f].homographies[chosen[f]];
            tracks[f].support[layer] = sum / (float)MAX(choice->n_probes, 1);
        }
        average(choice, chosen, choice->taken);
    }
}

gboolean matting_find_layers(const MattingLayerSearch *search, MattingTrack *tracks,
                             size_t n_tracks, GError **error)
{
    const size_t level =
        search->at_full_size ? 0 : matting_pyramid_level(search->reference, SURVEY_PIXELS);
    MattingPair pair = {search->reference, NULL, search->region};
    g_autoptr(MattingProbes) probes = matting_probes_new(&pair, level, PROBES, error);
    g_autoptr(MattingFeatures) features =
        probes ? matting_features_new(search->reference, level, search->region, error) : NULL;
    if (!features)
        return FALSE;
    g_auto(Choice) choice = {
        .n_frames = n_tracks,
        .n_probes = probes->count,
        .frames = g_new0(MattingCandidates, n_tracks),
        .trial = g_new0(size_t, n_tracks),
        .members = matting_new(float, probes->count, error),
        .taken = matting_new0(float, probes->count, error),
        .chosen = g_new0(size_t, search->n_layers * n_tracks),
    };
    if (!choice.members || !choice.taken)
        return FALSE;

    const MattingSurvey survey = {level, search->n_layers, search->seed, features, probes};
    for (size_t f = 0; f < n_tracks; f++) {
        pair.frame = tracks[f].pyramid;
        if (!matting_progress_report(search->progress, (double)f / (double)n_tracks, error) ||
            !matting_find_candidates(&survey, &pair, tracks[f].resting, &choice.frames[f], error))
            return FALSE;
    }

    /* Each layer is chosen against the last, and the first again once the second is known. */
    for (size_t turn = 0; turn < 2 * search->n_layers - 1; turn++)
        choose_layer(&choice, choice.chosen + turn % search->n_layers * n_tracks);
    report(&choice, search->n_layers, tracks);
    return TRUE;
}
