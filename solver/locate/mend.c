/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rule is the same for both colours: it gives the odds that a patch changes sides. */
#include "locate/mend.h"

#include "locate/resemblance.h"

/* How firmly the earlier guess holds against the strokes' spread, for two reaches. */
static const float WEAK = 0.002f, FIRM = 0.03f;
/* A white stroke outside the lasso frees what it can reach at this cost. */
static const float FREED = 0.05f;

/* What the strokes of one colour say. */
typedef struct {
    float *cost, *distance; /* from those that dispute the earlier guess */
    MattingResemblance *likeness;
    float *cost_to_any; /* from all that is known to be on their side */
} Dispute;

static void dispute_clear(Dispute *dispute)
{
    g_free(dispute->cost);
    g_free(dispute->distance);
    g_free(dispute->likeness);
    g_free(dispute->cost_to_any);
}

static float side_of(const MattingGuess *guess, size_t patch)
{
    return 2 * guess->subject[patch] - 1;
}

static Dispute measure_dispute(const MattingGuess *before, const MattingGuess *after, float side)
{
    const MattingSurvey *survey = before->survey;
    g_autofree float *known = matting_guess_side(after, side);
    g_autofree float *seeds = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        seeds[i] = known[i] > 0 && side_of(before, i) != side;
    return (Dispute){matting_graph_distances(&survey->graph, seeds, survey->costs),
                     matting_graph_distances(&survey->graph, seeds, survey->spans),
                     matting_resemblance_to(survey, seeds, 0),
                     matting_graph_distances(&survey->graph, known, survey->costs)};
}

static float *add_strokes(const MattingGuess *before, const float *strokes)
{
    const MattingSurvey *survey = before->survey;
    float *known = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        known[i] = strokes[i] > 0 && before->known[i] < 0;
    g_autofree float *costs = matting_graph_distances(&survey->graph, known, survey->costs);
    for (size_t i = 0; i < survey->graph.count; i++) {
        const float kept = costs[i] < FREED ? 0 : before->known[i];
        known[i] = strokes[i] != 0 ? strokes[i] : kept;
    }
    return known;
}

static float *spread_against(const MattingGuess *before, const MattingGuess *after, float firmness)
{
    g_autofree float *leaning = matting_survey_zeros(before->survey);
    g_autofree float *weights = matting_survey_zeros(before->survey);
    for (size_t i = 0; i < before->survey->graph.count; i++) {
        leaning[i] = side_of(before, i);
        weights[i] = firmness * (0.1f + MAX(leaning[i] * before->odds[i], 0));
    }
    return matting_guess_spread(after, leaning, weights);
}

static void rate_changes(const MattingGuess *before, MattingGuess *after, const MattingRule *rule)
{
    Dispute disputes[] = {measure_dispute(before, after, -1), measure_dispute(before, after, 1)};
    g_autofree float *far = spread_against(before, after, WEAK);
    g_autofree float *near = spread_against(before, after, FIRM);
    for (size_t i = 0; i < before->survey->graph.count; i++) {
        const float side = side_of(before, i);
        const Dispute *against = &disputes[side < 0], *own = &disputes[side > 0];
        if (against->cost[i] >= MATTING_GRAPH_FAR) {
            after->odds[i] = side * INFINITY;
            continue;
        }
        const float cues[] = {
            1,
            side,
            side * before->odds[i],
            side * far[i],
            side * near[i],
            matting_log_cost(against->cost[i]),
            logf(against->distance[i] + 0.02f),
            against->likeness[i].nearby,
            matting_log_cost(own->cost_to_any[i]),
        };
        after->odds[i] = -side * matting_rule_apply(rule, i, MATTING_CUES(cues));
    }
    dispute_clear(&disputes[0]);
    dispute_clear(&disputes[1]);
}

static void undo_distant_changes(const MattingGuess *before, MattingGuess *after,
                                 const float *strokes, float side)
{
    const MattingGraph *graph = &before->survey->graph;
    g_autofree float *changed = matting_survey_zeros(before->survey);
    for (size_t i = 0; i < graph->count; i++)
        changed[i] = side_of(after, i) == side && side_of(before, i) != side;
    g_autofree guint32 *pieces = matting_graph_pieces(graph, changed);
    g_autofree gboolean *is_touched = g_new0(gboolean, graph->count + 1);
    for (size_t i = 0; i < graph->count; i++)
        is_touched[pieces[i]] |= strokes[i] == side;
    for (size_t i = 0; i < graph->count; i++)
        if (changed[i] > 0 && !is_touched[pieces[i]])
            after->subject[i] = before->subject[i];
}

MattingGuess matting_mend(const MattingGuess *before, const float *strokes, const MattingRule *rule)
{
    MattingGuess after = matting_guess_new(before->survey, add_strokes(before, strokes));
    rate_changes(before, &after, rule);
    matting_guess_cut(&after);
    undo_distant_changes(before, &after, strokes, 1);
    undo_distant_changes(before, &after, strokes, -1);
    /* What no stroke disputes is as doubtful as it was. */
    for (size_t i = 0; i < before->survey->graph.count; i++)
        if (after.subject[i] == before->subject[i] && strokes[i] == 0 &&
            side_of(before, i) * (after.odds[i] - before->odds[i]) > 0)
            after.odds[i] = before->odds[i];
    return after;
}
