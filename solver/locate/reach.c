/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/reach.h"

#include "core/quantile.h"

enum {
    MOST_PUSHES = 4
};

/* Where the subject stays more than `gap` short of the outline, the odds rise by `odds`. */
typedef struct {
    float gap, odds;
    size_t sides; /* of a convex outline */
} Push;

static const Push pushes[MATTING_SHAPES] = {
    [MATTING_SHAPE_LASSO] = {0.07f, 0.5f, 0},
    [MATTING_SHAPE_LOOP] = {0.1f, 0.25f, 12},
    [MATTING_SHAPE_BOX] = {0.06f, 0.7f, 4},
};
/* A push towards a side starts this far inside the subject, where a limb would join. */
static const float OVERLAP = 0.03f;
/* An outline that comes this near the photo's frame may go on beyond it. */
static const float FRAME = 0.025f;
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

static gboolean push_into_limbs(MattingGuess *guess, const MattingLasso *lasso, Push push)
{
    const MattingSurvey *survey = guess->survey;
    const float gap = MAX(push.gap, 2 * matting_margin_measure(guess, lasso).usual);
    g_autofree float *far = matting_graph_distances(&survey->graph, guess->subject, survey->spans);
    for (size_t i = 0; i < survey->graph.count; i++)
        far[i] = guess->known[i] == 0 && far[i] > gap;
    if (matting_survey_total(survey, far) == 0)
        return FALSE;
    g_autofree float *distances = matting_graph_distances(&survey->graph, far, survey->spans);
    for (size_t i = 0; i < survey->graph.count; i++)
        if (distances[i] < gap && guess->subject[i] == 0)
            guess->odds[i] += push.odds;
    return TRUE;
}

/* How far the outline reaches in a direction: −∞ if the frame ends it there. */
static float outline_extent(const MattingGuess *guess, MattingDirection direction)
{
    const MattingSurvey *survey = guess->survey;
    float extent = -INFINITY, x = 0, y = 0;
    for (size_t i = 0; i < survey->graph.count; i++) {
        const MattingPatch *patch = &survey->patches[i];
        if (guess->known[i] < 0 || matting_patch_along(patch, direction) <= extent)
            continue;
        extent = matting_patch_along(patch, direction);
        x = (patch->x + FRAME * direction.across) * survey->unit;
        y = (patch->y + FRAME * direction.down) * survey->unit;
    }
    return x > 0 && y > 0 && x < (float)survey->width && y < (float)survey->height ? extent
                                                                                   : -INFINITY;
}

static gboolean push_to_sides(MattingGuess *guess, Push push)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *beyond = matting_survey_zeros(survey);
    for (size_t side = 0; side < push.sides; side++) {
        const MattingDirection direction = matting_direction(side, push.sides);
        const float extent = matting_survey_extent(survey, guess->subject, direction);
        if (isfinite(extent) && outline_extent(guess, direction) <= extent + push.gap)
            continue;
        for (size_t i = 0; i < survey->graph.count; i++)
            if (matting_patch_along(&survey->patches[i], direction) > extent - OVERLAP)
                beyond[i] = 1;
    }
    for (size_t i = 0; i < survey->graph.count; i++)
        guess->odds[i] += push.odds * beyond[i];
    return matting_survey_total(survey, beyond) > 0;
}

void matting_reach_out(MattingGuess *guess, const MattingLasso *lasso)
{
    const Push push = pushes[lasso->shape];
    size_t count = 0;
    do {
        matting_guess_cut(guess);
        drop_debris(guess, lasso);
    } while (count++ < MOST_PUSHES &&
             (push.sides ? push_to_sides(guess, push) : push_into_limbs(guess, lasso, push)));
}
