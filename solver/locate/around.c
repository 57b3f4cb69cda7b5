/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/around.h"

#include "locate/gaps.h"
#include "locate/reach.h"
#include "locate/resemblance.h"

static const float LEAST_COVERED = 0.7f;
/* A lasso is seldom further than this from its subject, or than this share of its own depth. */
static const float CORE_DEPTH = 0.065f, CORE_SHARE = 0.6f;
static const float CORE_FIRMNESS = 0.1f;

MattingGuess matting_around_guess(const MattingSurvey *survey, const MattingLasso *lasso)
{
    float *known = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        known[i] = lasso->covered[i] < LEAST_COVERED ? -1 : 0;
    return matting_guess_new(survey, known);
}

float *matting_around_core(const MattingGuess *guess, const MattingLasso *lasso)
{
    const float deep = CLAMP(CORE_SHARE * lasso->deepest, 1e-3f, CORE_DEPTH);
    float *core = matting_survey_zeros(guess->survey);
    for (size_t i = 0; i < guess->survey->graph.count; i++) {
        const MattingPlace *place = &lasso->places[i];
        if (guess->known[i] != 0)
            core[i] = guess->known[i] > 0;
        else if (lasso->bounds.is_box)
            core[i] = expf(-4 * place->u * place->u - 2 * place->v * place->v);
        else
            core[i] = matting_logistic(6 * (place->depth / deep - 1));
    }
    return core;
}

/* A box that leaves next to nothing outside has only the frame's upper part to go by. */
static float *find_background(const MattingGuess *guess, const MattingLasso *lasso)
{
    const MattingSurvey *survey = guess->survey;
    const float enough = 0.03f * (float)survey->graph.count;
    float *background = matting_guess_side(guess, -1);
    if (matting_survey_total(survey, background) < enough)
        for (size_t i = 0; i < survey->graph.count; i++) {
            const MattingPlace *place = &lasso->places[i];
            if (survey->patches[i].is_at_frame && guess->known[i] == 0 && place->v < 0.5f &&
                fabsf(place->u) > 0.3f)
                background[i] = 1;
        }
    return background;
}

gboolean matting_around_holds_something(const MattingSurvey *survey, const MattingLasso *lasso)
{
    g_auto(MattingGuess) guess = matting_around_guess(survey, lasso);
    g_autofree float *background = find_background(&guess, lasso);
    return matting_guess_has_candidates(&guess, background);
}

/* What both looks use. */
typedef struct {
    const MattingLasso *lasso;
    const float *core, *background, *spread, *enclosure;
} Ground;

static float *spread_core(const MattingGuess *guess, const float *core, const float *background)
{
    g_autofree float *leaning = matting_survey_zeros(guess->survey);
    g_autofree float *firmness = matting_survey_zeros(guess->survey);
    for (size_t i = 0; i < guess->survey->graph.count; i++) {
        leaning[i] = background[i] > 0 ? -1 : 1;
        firmness[i] = background[i] > 0 ? 1 : CORE_FIRMNESS * (float)(core[i] > 0.7f);
    }
    return matting_guess_spread(guess, leaning, firmness);
}

static void look_first(MattingGuess *guess, const Ground *ground, const MattingRule *rule)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *barrier =
        matting_graph_barriers(&survey->graph, ground->background, survey->costs);
    g_autofree MattingResemblance *to_core = matting_resemblance_to(survey, ground->core, 0);
    g_autofree MattingResemblance *to_back = matting_resemblance_to(survey, ground->background, 0);
    for (size_t i = 0; i < survey->graph.count; i++) {
        const MattingPlace *place = &ground->lasso->places[i];
        const float cues[] = {
            1,
            ground->spread[i],
            ground->enclosure[i],
            matting_log_cost(barrier[i]),
            to_core[i].anywhere,
            to_core[i].nearby,
            to_back[i].anywhere,
            to_back[i].nearby,
            survey->patches[i].sharpness,
            MIN(place->depth / 0.025f, 1),
            MIN(place->depth / 0.05f, 1),
            place->spine,
            /* Subjects reach their bounds' top and bottom, and are wider below. */
            MIN(place->v * place->v, 1),
            matting_limit(place->u * place->u * place->v, 1),
        };
        guess->odds[i] = matting_rule_apply(rule, i, MATTING_CUES(cues));
    }
}

static void look_again(MattingGuess *guess, const Ground *ground, const MattingRule *rule)
{
    g_autofree MattingHindsight *seen = matting_guess_review(guess);
    const MattingMargin margin = matting_margin_measure(guess, ground->lasso);
    for (size_t i = 0; i < guess->survey->graph.count; i++) {
        const MattingPlace *place = &ground->lasso->places[i];
        const float cues[] = {
            1,
            ground->spread[i],
            ground->enclosure[i],
            seen[i].odds,
            seen[i].likeness,
            seen[i].likeness_nearby,
            seen[i].spread,
            seen[i].depth,
            /* A hand keeps about the same distance all the way round. */
            tanhf((place->depth - margin.usual) / (2 * margin.range + 0.01f)),
            matting_limit(place->v, 1),
            seen[i].shade,
        };
        guess->odds[i] = matting_rule_apply(rule, i, MATTING_CUES(cues));
    }
}

void matting_around_locate(MattingGuess *guess, const MattingLasso *lasso,
                           const MattingLocateRules *rules)
{
    const MattingLooks *looks = &rules->around[lasso->shape];
    g_autofree float *core = matting_around_core(guess, lasso);
    g_autofree float *background = find_background(guess, lasso);
    g_autofree float *spread = spread_core(guess, core, background);
    g_autofree float *frame = matting_guess_frame(guess, guess->known);
    g_autofree float *enclosure = matting_guess_enclosure(guess, frame);
    const Ground ground = {lasso, core, background, spread, enclosure};
    look_first(guess, &ground, &looks->first);
    matting_reach_out(guess, lasso);
    look_again(guess, &ground, &looks->second);
    matting_reach_out(guess, lasso);
    matting_gaps_open(guess);
}
