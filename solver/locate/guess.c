/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/guess.h"

#include "locate/resemblance.h"

static const float MOST_ODDS = 6, CERTAIN = 1e4f;
/* The cost of an outline along a patch's side, where there is no edge, round a subject of this
 * many patches. A smaller subject has more outline for its area, and pays less. */
static const float TENSION = 2.5f, USUAL_AREA = 625;
/* The share of that which the best edge still costs, and the edge that halves the rest. */
static const float COST_ON_EDGE = 0.03f, HALF_EDGE = 0.03f;
static const float REVIEW_FIRMNESS = 0.007f, REVIEW_BLIND = 0.04f, REVIEW_DEPTH = 0.1f;
static const float SHADE_FIRMNESS = 0.15f, SHADE_BLIND = 0.05f, SURE_SHADE = 3;
/* A subject has at least this area, whose resemblance to the background is this far below the
 * background's own. */
static const float LEAST_UNLIKE = 3, UNLIKE = 1.2f;
static const float CLAIMED = 0.6f;
static const float VISIBLE_COLOUR = 0.06f, VISIBLE_SLOPE = 0.03f;

MattingGuess matting_guess_new(const MattingSurvey *survey, float *known)
{
    for (size_t i = 0; i < survey->graph.count; i++)
        if (survey->patches[i].opacity < 0.1f && known[i] == 0)
            known[i] = -1;
    return (MattingGuess){survey, known, matting_survey_zeros(survey),
                          matting_survey_zeros(survey)};
}

void matting_guess_clear(MattingGuess *guess)
{
    g_clear_pointer(&guess->known, g_free);
    g_clear_pointer(&guess->odds, g_free);
    g_clear_pointer(&guess->subject, g_free);
}

float *matting_guess_side(const MattingGuess *guess, float side)
{
    float *set = matting_survey_zeros(guess->survey);
    for (size_t i = 0; i < guess->survey->graph.count; i++)
        set[i] = guess->known[i] == side;
    return set;
}

/* Whether the eye would see it against a background of that colour. */
static gboolean is_visible(const MattingPatch *patch, const float mean[3])
{
    float distance2 = 0;
    for (size_t c = 0; c < 3; c++)
        distance2 += (patch->look[c] - mean[c]) * (patch->look[c] - mean[c]);
    return distance2 > VISIBLE_COLOUR * VISIBLE_COLOUR ||
           patch->look[MATTING_LOOK_SLOPE] > logf(VISIBLE_SLOPE);
}

gboolean matting_guess_has_candidates(const MattingGuess *guess, const float *background)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree MattingResemblance *to_back = matting_resemblance_to(survey, background, 0);
    const float total = MAX(matting_survey_total(survey, background), 1);
    float usual = 0, mean[3] = {0}, area = 0;
    for (size_t i = 0; i < survey->graph.count; i++) {
        const float share = background[i] * survey->patches[i].area / total;
        usual += share * to_back[i].anywhere;
        for (size_t c = 0; c < 3; c++)
            mean[c] += share * survey->patches[i].look[c];
    }
    for (size_t i = 0; i < survey->graph.count; i++)
        if (guess->known[i] >= 0 && to_back[i].anywhere < usual - UNLIKE &&
            is_visible(&survey->patches[i], mean))
            area += survey->patches[i].area;
    return area >= LEAST_UNLIKE;
}

float *matting_guess_spread(const MattingGuess *guess, const float *leaning, const float *firmness)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *weights = matting_survey_zeros(survey);
    g_autofree float *targets = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++) {
        const gboolean is_known = guess->known[i] != 0;
        weights[i] = is_known ? INFINITY : firmness[i] * survey->patches[i].area + 1e-6f;
        targets[i] = is_known ? guess->known[i] : leaning[i];
    }
    float *spread = matting_graph_spread(&survey->graph, survey->conductances, weights, targets);
    for (size_t i = 0; i < survey->graph.count; i++)
        spread[i] = atanhf(matting_limit(spread[i], 0.98f));
    return spread;
}

float *matting_guess_frame(const MattingGuess *guess, const float *spread)
{
    float *frame = matting_survey_zeros(guess->survey);
    for (size_t i = 0; i < guess->survey->graph.count; i++)
        frame[i] = guess->survey->patches[i].is_at_frame && spread[i] < CLAIMED;
    return frame;
}

float *matting_guess_enclosure(const MattingGuess *guess, const float *frame)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *seeds = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        seeds[i] = guess->known[i] < 0 || frame[i] > 0;
    float *costs = matting_graph_distances(&survey->graph, seeds, survey->costs);
    for (size_t i = 0; i < survey->graph.count; i++)
        costs[i] = matting_log_cost(costs[i]);
    return costs;
}

void matting_guess_cut(MattingGuess *guess)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *gains = matting_survey_zeros(survey);
    float area = 0;
    for (size_t i = 0; i < survey->graph.count; i++) {
        const float known = guess->known[i], own = survey->patches[i].area;
        guess->odds[i] = known != 0 ? known * MOST_ODDS : matting_limit(guess->odds[i], MOST_ODDS);
        gains[i] = known != 0 ? known * CERTAIN : guess->odds[i] * own;
        area += matting_logistic(guess->odds[i]) * own;
    }
    const float tension = TENSION * sqrtf(area / USUAL_AREA);
    g_autofree float *costs = g_new(float, survey->graph.n_links);
    for (size_t i = 0; i < survey->graph.n_links; i++)
        costs[i] = tension * survey->borders[i].length *
                   (COST_ON_EDGE + 1 / (1 + survey->edges[i] / HALF_EDGE));
    g_free(guess->subject);
    guess->subject = matting_graph_cut(&survey->graph, gains, costs);
}

float *matting_guess_depths(const MattingGuess *guess)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *rest = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        rest[i] = 1 - guess->subject[i];
    float *depths = matting_graph_distances(&survey->graph, rest, survey->spans);
    g_autofree float *out = matting_graph_distances(&survey->graph, guess->subject, survey->spans);
    for (size_t i = 0; i < survey->graph.count; i++)
        depths[i] -= out[i];
    return depths;
}

/* One patch's shade says little, but that of all within the same edges says much. */
static float *spread_shades(const MattingGuess *guess, const float *front, const float *back)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree MattingResemblance *to_front =
        matting_resemblance_in_shade(survey, front, SHADE_BLIND);
    g_autofree MattingResemblance *to_back =
        matting_resemblance_in_shade(survey, back, SHADE_BLIND);
    g_autofree float *leaning = matting_survey_zeros(survey);
    g_autofree float *firmness = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++) {
        leaning[i] = tanhf((to_front[i].nearby - to_back[i].nearby) / SURE_SHADE);
        firmness[i] = SHADE_FIRMNESS;
    }
    return matting_guess_spread(guess, leaning, firmness);
}

MattingHindsight *matting_guess_review(const MattingGuess *guess)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *front = matting_survey_zeros(survey), *back = matting_survey_zeros(survey);
    g_autofree float *leaning = matting_survey_zeros(survey);
    g_autofree float *firmness = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++) {
        front[i] = (matting_logistic(guess->odds[i]) + guess->subject[i]) / 2;
        back[i] = 1 - front[i];
        leaning[i] = front[i] - back[i];
        firmness[i] = REVIEW_FIRMNESS;
    }
    g_autofree MattingResemblance *to_front = matting_resemblance_to(survey, front, REVIEW_BLIND);
    g_autofree MattingResemblance *to_back = matting_resemblance_to(survey, back, REVIEW_BLIND);
    g_autofree float *spread = matting_guess_spread(guess, leaning, firmness);
    g_autofree float *depths = matting_guess_depths(guess);
    g_autofree float *shades = spread_shades(guess, front, back);

    MattingHindsight *all = g_new(MattingHindsight, survey->graph.count);
    for (size_t i = 0; i < survey->graph.count; i++)
        all[i] = (MattingHindsight){guess->odds[i],
                                    to_front[i].anywhere - to_back[i].anywhere,
                                    to_front[i].nearby - to_back[i].nearby,
                                    spread[i],
                                    matting_limit(depths[i] / REVIEW_DEPTH, 1),
                                    shades[i]};
    return all;
}
