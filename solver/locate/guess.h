/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A guess at which patches are the subject's, and the steps that every gesture takes to one. */
#pragma once

#include "core/rule.h"
#include "locate/survey.h"

typedef struct {
    const MattingSurvey *survey;
    float *known;   /* 1 for the subject, −1 for the background, and else 0 */
    float *odds;    /* their log, on the subject */
    float *subject; /* the set */
} MattingGuess;

/* Takes over `known`. What the photo does not show becomes background. */
MattingGuess matting_guess_new(const MattingSurvey *survey, float *known);
void matting_guess_clear(MattingGuess *guess);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingGuess, matting_guess_clear)

/* The set of patches that are known to be on that side, 1 or −1. */
float *matting_guess_side(const MattingGuess *guess, float side);

/* Whether anything that may be the subject looks unlike that set. */
gboolean matting_guess_has_candidates(const MattingGuess *guess, const float *background);

/* Spreads what is known, and more weakly each patch's `leaning`, as far as the edges let it. All go
 * from −1 to 1, and come back as logs of odds. `firmness` is for a patch of the usual area. */
float *matting_guess_spread(const MattingGuess *guess, const float *leaning, const float *firmness);

/* The patches at the frame, which are mostly background, less those that the subject has claimed by
 * its `spread`. */
float *matting_guess_frame(const MattingGuess *guess, const float *spread);

/* The log of the cost of the way from the frame, or from the known background if that is less. */
float *matting_guess_enclosure(const MattingGuess *guess, const float *frame);

/* Sets the subject: what collects the most odds, less the cost of an outline off the edges. */
void matting_guess_cut(MattingGuess *guess);

/* The distance to the guess's outline, below 0 outside the subject. */
float *matting_guess_depths(const MattingGuess *guess);

/* Cues that a guess gives for a second look. */
typedef struct {
    float odds;
    float likeness, likeness_nearby; /* to its subject over its background */
    float spread;
    float depth;
    float shade; /* the likeness in fine shades, spread as far as the edges let it */
} MattingHindsight;

MattingHindsight *matting_guess_review(const MattingGuess *guess);

/* A cost along a path as a cue. */
static inline float matting_log_cost(float cost)
{
    return logf(MIN(cost, 10) + 0.01f);
}
