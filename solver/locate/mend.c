/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rule is the same for both colours: it gives the odds that a patch changes sides. */
#include "locate/mend.h"

#include "locate/resemblance.h"

/* How firmly the earlier guess holds against the strokes' spread, for two reaches. */
static const float WEAK = 0.002f, FIRM = 0.03f;
/* A white stroke outside the lasso frees what it can reach at this cost. The lasso then says
 * little. */
static const float FREED = 0.25f, FREED_ODDS = 0.3f;

/* What the strokes of one colour say. */
typedef struct {
    float *cost, *barrier; /* from those that dispute the earlier guess */
    MattingResemblance *likeness;
    float *cost_to_any; /* from all that is known to be on their side */
} Dispute;

static void dispute_clear(Dispute *dispute)
{
    g_free(dispute->cost);
    g_free(dispute->barrier);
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
                     matting_graph_barriers(&survey->graph, seeds, survey->costs),
                     matting_resemblance_to(survey, seeds, 0),
                     matting_graph_distances(&survey->graph, known, survey->costs)};
}

/* The earlier guess, less the certainty that the strokes take away. */
static MattingGuess loosen(const MattingGuess *before, const float *strokes)
{
    const MattingSurvey *survey = before->survey;
    float *known = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        known[i] = strokes[i] > 0 && before->known[i] < 0;
    g_autofree float *costs = matting_graph_distances(&survey->graph, known, survey->costs);
    for (size_t i = 0; i < survey->graph.count; i++)
        known[i] = costs[i] < FREED ? 0 : before->known[i];

    MattingGuess loose = matting_guess_new(survey, known);
    for (size_t i = 0; i < survey->graph.count; i++) {
        loose.subject[i] = before->subject[i];
        loose.odds[i] = known[i] == before->known[i] ? before->odds[i] : -FREED_ODDS;
    }
    return loose;
}

/* A lesser piece that only black lands on is something that the user does not want. */
static void drop_refused_pieces(MattingGuess *guess, const float *strokes)
{
    const MattingGraph *graph = &guess->survey->graph;
    g_autofree guint32 *pieces = matting_graph_pieces(graph, guess->subject);
    g_autofree float *areas = g_new0(float, graph->count + 1),
                     *marks = g_new0(float, graph->count + 1);
    float largest = 0;
    for (size_t i = 0; i < graph->count; i++) {
        areas[pieces[i]] += guess->subject[i] * guess->survey->patches[i].area;
        marks[pieces[i]] += strokes[i] > 0 ? INFINITY : strokes[i];
        largest = MAX(largest, areas[pieces[i]]);
    }
    for (size_t i = 0; i < graph->count; i++)
        if (pieces[i] && marks[pieces[i]] < 0 && areas[pieces[i]] < largest / 2) {
            guess->subject[i] = 0;
            guess->odds[i] = -fabsf(guess->odds[i]);
        }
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
            matting_log_cost(against->barrier[i]),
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

MattingGuess matting_mend(const MattingGuess *earlier, const float *strokes,
                          const MattingRule *rule)
{
    g_auto(MattingGuess) loose = loosen(earlier, strokes);
    drop_refused_pieces(&loose, strokes);
    const MattingGuess *before = &loose;
    MattingGuess after = matting_guess_new(before->survey, matting_survey_zeros(before->survey));
    for (size_t i = 0; i < before->survey->graph.count; i++)
        after.known[i] = strokes[i] != 0 ? strokes[i] : before->known[i];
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
