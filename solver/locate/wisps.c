/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/wisps.h"

#include "locate/resemblance.h"

/* Further from the outline than the first, a patch shows how its side looks. None past the second
 * is opened. */
static const float PURE_DEPTH = 0.06f, MOST_DEPTH = 0.12f;
static const float LEAST_ODDS = -1;

/* For each patch, how far its detail exceeds the least among the patches of its side around it.
 * Hair before a blurred background stands out by that. */
static float *measure_excess(const MattingGuess *guess)
{
    const MattingSurvey *survey = guess->survey;
    float *least = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        least[i] = survey->patches[i].look[MATTING_LOOK_DETAIL];
    for (size_t hop = 0; hop < 3; hop++) {
        g_autofree float *before = g_memdup2(least, survey->graph.count * sizeof *least);
        for (size_t i = 0; i < survey->graph.count; i++)
            MATTING_FOR_ARCS (arc, &survey->graph, i)
                if (guess->subject[arc->node] == guess->subject[i])
                    least[i] = MIN(least[i], before[arc->node]);
    }
    for (size_t i = 0; i < survey->graph.count; i++)
        least[i] = survey->patches[i].look[MATTING_LOOK_DETAIL] - least[i];
    return least;
}

static MattingResemblance *compare_with_background(const MattingSurvey *survey, const float *depths)
{
    g_autofree float *pure = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        pure[i] = depths[i] < -PURE_DEPTH;
    return matting_resemblance_to(survey, pure, PURE_DEPTH / 2);
}

float *matting_wisps_find(const MattingGuess *guess, const MattingRule *rule)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *depths = matting_guess_depths(guess), *excess = measure_excess(guess);
    g_autofree MattingResemblance *to_back = compare_with_background(survey, depths);
    float *wisps = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++) {
        const MattingPatch *patch = &survey->patches[i];
        if (guess->known[i] != 0 || fabsf(depths[i]) > MOST_DEPTH)
            continue;
        const float inside = guess->subject[i], outside = 1 - inside;
        const float cues[] = {
            1,
            inside,
            logf(fabsf(depths[i]) + 0.01f),
            fabsf(guess->odds[i]),
            outside * excess[i],
            outside * (patch->look[MATTING_LOOK_DETAIL] - excess[i] + 5),
            outside * to_back[i].nearby,
            inside * to_back[i].nearby,
            patch->look[MATTING_LOOK_FOCUS],
            patch->sharpness,
        };
        wisps[i] = matting_rule_apply(rule, i, MATTING_CUES(cues)) > LEAST_ODDS;
    }
    return wisps;
}
