/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/edges.h"

#include "locate/palette.h"

/* A path across the whole photo costs as much as an edge of this probability. */
static const float COST_OF_DISTANCE = 0.05f;
/* The probability of an edge that halves a link's conductance. */
static const float HALF_BARRIER = 0.01f;

static float log_slope(const MattingBorder *border)
{
    return logf(border->slope + 0.01f);
}

/* The mean slope of the borders around each patch and its neighbours. */
static float *measure_clutter(const MattingSurvey *survey)
{
    const MattingGraph *graph = &survey->graph;
    g_autofree float *sums = matting_survey_zeros(survey), *lengths = matting_survey_zeros(survey);
    for (size_t i = 0; i < graph->count; i++)
        MATTING_FOR_ARCS (arc, graph, i) {
            const MattingBorder *border = &survey->borders[arc->link];
            sums[i] += border->length * log_slope(border);
            lengths[i] += border->length;
        }
    float *clutter = matting_survey_zeros(survey);
    for (size_t i = 0; i < graph->count; i++) {
        float length = 1e-6f;
        MATTING_FOR_ARCS (arc, graph, i) {
            clutter[i] += sums[arc->node];
            length += lengths[arc->node];
        }
        clutter[i] /= length;
    }
    return clutter;
}

static float rate(const MattingSurvey *survey, const MattingPalette *palette, const float *clutter,
                  const MattingRule *rule, size_t i)
{
    const size_t a = survey->graph.links[i].a, b = survey->graph.links[i].b;
    const float *one = survey->patches[a].look, *other = survey->patches[b].look;
    const float cues[] = {
        1,
        log_slope(&survey->borders[i]),
        logf(survey->borders[i].contrast + 0.01f),
        logf(fabsf(one[MATTING_LOOK_L] - other[MATTING_LOOK_L]) + 0.02f),
        /* Texture on both sides makes an edge less likely, and focus more. */
        fabsf(one[MATTING_LOOK_SLOPE] - other[MATTING_LOOK_SLOPE]),
        MIN(one[MATTING_LOOK_SLOPE], other[MATTING_LOOK_SLOPE]),
        MIN(clutter[a], clutter[b]),
        survey->patches[a].sharpness + survey->patches[b].sharpness,
        /* So do looks that seldom meet elsewhere. */
        matting_palette_together(palette, a, b),
        matting_palette_together(palette, a, a) + matting_palette_together(palette, b, b),
        matting_palette_alone(palette, a) + matting_palette_alone(palette, b),
    };
    return matting_logistic(matting_rule_apply(rule, i, MATTING_CUES(cues)));
}

void matting_edges_rate(MattingSurvey *survey, const MattingRule *rule)
{
    const size_t count = survey->graph.n_links;
    g_autoptr(MattingPalette) palette = matting_palette_new(survey);
    g_autofree float *clutter = measure_clutter(survey);
    survey->edges = g_renew(float, survey->edges, count);
    survey->costs = g_renew(float, survey->costs, count);
    survey->conductances = g_renew(float, survey->conductances, count);
    for (size_t i = 0; i < count; i++) {
        const float edge = rate(survey, palette, clutter, rule, i), barrier = edge / HALF_BARRIER;
        survey->edges[i] = edge;
        survey->costs[i] = edge + COST_OF_DISTANCE * survey->spans[i];
        survey->conductances[i] = survey->borders[i].length / (1 + barrier * sqrtf(barrier));
    }
}
