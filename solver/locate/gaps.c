/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A gap looks like the background beside it, and like nothing else on the subject. */
#include "locate/gaps.h"

#include "locate/resemblance.h"

/* Logs of odds: for a patch to be suspect, and for the mean over a gap. */
static const float SUSPECT = 1, CONVINCING = 3.5f;
/* The limb before a gap is at most this thick. A white shirt before a white wall lies deeper. */
static const float WALL = 0.09f;
/* Where more of the subject than this is suspect, looks tell too little. */
static const float MOST_SUSPECT = 0.15f;

typedef struct {
    float area, odds, depth;
    gboolean is_marked;
} Gap;

static float *find_suspects(const MattingGuess *guess, const MattingResemblance *to_back)
{
    const MattingSurvey *survey = guess->survey;
    const float blind = 0.15f;
    g_autofree MattingResemblance *to_front = matting_resemblance_to(survey, guess->subject, blind);
    float *suspects = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        suspects[i] = guess->subject[i] > 0 && to_back[i].anywhere - to_front[i].anywhere > SUSPECT;
    return suspects;
}

void matting_gaps_open(MattingGuess *guess)
{
    const MattingSurvey *survey = guess->survey;
    const size_t count = survey->graph.count;
    g_autofree float *rest = matting_survey_zeros(survey);
    for (size_t i = 0; i < count; i++)
        rest[i] = 1 - guess->subject[i];
    g_autofree MattingResemblance *to_back = matting_resemblance_to(survey, rest, 0);
    g_autofree float *suspects = find_suspects(guess, to_back);
    if (matting_survey_total(survey, suspects) >
        MOST_SUSPECT * matting_survey_total(survey, guess->subject))
        return;

    g_autofree float *depths = matting_graph_distances(&survey->graph, rest, survey->spans);
    for (size_t i = 0; i < count; i++)
        rest[i] = guess->subject[i] - suspects[i];
    g_autofree MattingResemblance *to_front = matting_resemblance_to(survey, rest, 0);
    g_autofree guint32 *pieces = matting_graph_pieces(&survey->graph, suspects);
    g_autofree Gap *gaps = g_new0(Gap, count + 1);
    for (size_t i = 0; i < count; i++) {
        Gap *gap = &gaps[pieces[i]];
        gap->depth = gap->area > 0 ? MIN(gap->depth, depths[i]) : depths[i];
        gap->area += survey->patches[i].area;
        gap->odds += survey->patches[i].area * (to_back[i].nearby - to_front[i].nearby);
        gap->is_marked |= guess->known[i] > 0;
    }
    for (size_t i = 0; i < count; i++) {
        const Gap *gap = &gaps[pieces[i]];
        if (pieces[i] && !gap->is_marked && gap->depth < WALL &&
            gap->odds > CONVINCING * gap->area) {
            guess->subject[i] = 0;
            guess->odds[i] = -SUSPECT;
        }
    }
}
