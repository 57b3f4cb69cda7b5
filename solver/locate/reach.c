/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/reach.h"

#include "core/quantile.h"

enum {
    MOST_PUSHES = 4
};

static const float LASSO_PUSH = 0.5f, BOX_PUSH = 0.7f;
static const float LASSO_GAP = 0.07f, BOX_GAP = 0.07f;
/* The push starts this far inside the subject's bounds, where a limb would join. */
static const float BOX_OVERLAP = 0.03f;
/* A piece needs this share of the odds that the best piece in the same loop has. */
static const float DEBRIS = 0.1f;

MattingMargin matting_margin_measure(const MattingGuess *guess, const MattingLasso *lasso)
{
    const MattingGraph *graph = &guess->survey->graph;
    g_autofree float *depths = g_new(float, graph->n_links + 1);
    size_t count = 0;
    for (const MattingLink *link = graph->links; link < graph->links + graph->n_links; link++)
        if (guess->subject[link->a] != guess->subject[link->b])
            depths[count++] = (lasso->places[link->a].depth + lasso->places[link->b].depth) / 2;
    if (count == 0)
        return (MattingMargin){0.04f, 0.02f};
    const float low = matting_quantile(depths, count, 0.25f);
    const float high = matting_quantile(depths, count, 0.75f);
    return (MattingMargin){matting_quantile(depths, count, 0.5f), high - low};
}

static void drop_debris(MattingGuess *guess, const MattingLasso *lasso)
{
    const MattingGraph *graph = &guess->survey->graph;
    g_autofree guint32 *pieces = matting_graph_pieces(graph, guess->subject);
    g_autofree guint32 *loops = matting_graph_pieces(graph, lasso->covered);
    g_autofree float *odds = g_new0(float, graph->count + 1),
                     *best = g_new0(float, graph->count + 1);
    for (size_t i = 0; i < graph->count; i++)
        odds[pieces[i]] +=
            guess->subject[i] * MAX(guess->odds[i], 0) * guess->survey->patches[i].area;
    for (size_t i = 0; i < graph->count; i++)
        best[loops[i]] = MAX(best[loops[i]], odds[pieces[i]]);
    for (size_t i = 0; i < graph->count; i++)
        if (guess->known[i] > 0)
            odds[pieces[i]] = INFINITY;
    for (size_t i = 0; i < graph->count; i++)
        if (odds[pieces[i]] < DEBRIS * best[loops[i]])
            guess->subject[i] = 0;
}

static gboolean push_in_lasso(MattingGuess *guess, const MattingLasso *lasso)
{
    const MattingSurvey *survey = guess->survey;
    const float gap = MAX(LASSO_GAP, 2 * matting_margin_measure(guess, lasso).usual);
    g_autofree float *far = matting_graph_distances(&survey->graph, guess->subject, survey->spans);
    for (size_t i = 0; i < survey->graph.count; i++)
        far[i] = guess->known[i] == 0 && far[i] > gap;
    if (matting_survey_total(survey, far) == 0)
        return FALSE;
    g_autofree float *distances = matting_graph_distances(&survey->graph, far, survey->spans);
    for (size_t i = 0; i < survey->graph.count; i++)
        if (distances[i] < gap && guess->subject[i] == 0)
            guess->odds[i] += LASSO_PUSH;
    return TRUE;
}

static gboolean push_in_box(MattingGuess *guess, const MattingLasso *lasso)
{
    const size_t count = guess->survey->graph.count;
    float gaps[4] = {INFINITY, INFINITY, INFINITY, INFINITY};
    for (size_t i = 0; i < count; i++)
        for (size_t side = 0; guess->subject[i] > 0 && side < 4; side++)
            gaps[side] = MIN(gaps[side], lasso->places[i].gaps[side]);

    gboolean has_pushed = FALSE;
    for (size_t i = 0; i < count; i++) {
        gboolean is_beyond = FALSE;
        for (size_t side = 0; side < 4; side++)
            is_beyond |= gaps[side] > BOX_GAP &&
                         (!lasso->bounds.is_open[side] || isinf(gaps[side])) &&
                         lasso->places[i].gaps[side] < gaps[side] + BOX_OVERLAP;
        guess->odds[i] += is_beyond ? BOX_PUSH : 0;
        has_pushed |= is_beyond;
    }
    return has_pushed;
}

void matting_reach_out(MattingGuess *guess, const MattingLasso *lasso)
{
    size_t pushes = 0;
    do {
        matting_guess_cut(guess);
        drop_debris(guess, lasso);
    } while (pushes++ < MOST_PUSHES &&
             (lasso->bounds.is_box ? push_in_box(guess, lasso) : push_in_lasso(guess, lasso)));
}
