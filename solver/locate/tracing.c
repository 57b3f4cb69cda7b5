/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/tracing.h"

#include "locate/around.h"
#include "locate/resemblance.h"

/* Depths: how far a careful hand slips, and how far a loose one keeps off. */
static const float SLIP = 0.014f, MARGIN = 0.07f, USUAL_MARGIN = 0.04f;
static const float STRETCH = 0.06f;

/* A point of the outline, and the unit normal that leads in. In the miniature's pixels. */
typedef struct {
    float x, y, across, down;
} Post;

typedef struct {
    const MattingSurvey *survey;
    const MattingPlane *depths;
    const MattingResemblance *to_core, *to_outside;
} Inspection;

static size_t pixel_at(const MattingSurvey *survey, Post post, float depth)
{
    const float x = post.x + depth * survey->unit * post.across + 0.5f;
    const float y = post.y + depth * survey->unit * post.down + 0.5f;
    return MIN((size_t)MAX(y, 0), survey->height - 1) * survey->width +
           MIN((size_t)MAX(x, 0), survey->width - 1);
}

static guint32 patch_at(const MattingSurvey *survey, Post post, float depth)
{
    return survey->labels[pixel_at(survey, post, depth)];
}

static Post post_at(const MattingPlane *depths, size_t x, size_t y)
{
    const size_t reach = 3, width = depths->width;
    const float *row = depths->values + y * width, *column = depths->values + x;
    const float across = row[MIN(x + reach, width - 1)] - row[x - MIN(x, reach)];
    const float down =
        column[MIN(y + reach, depths->height - 1) * width] - column[(y - MIN(y, reach)) * width];
    const float length = hypotf(across, down) + 1e-9f;
    return (Post){(float)x, (float)y, across / length, down / length};
}

/* The log of the likeliest edge that the normal crosses between two depths. */
static float strongest_edge(const MattingSurvey *survey, Post post, float from, float to)
{
    float strongest = 0;
    guint32 last = patch_at(survey, post, from);
    for (size_t step = 1; (float)step < (to - from) * survey->unit + 1; step++) {
        const guint32 next = patch_at(survey, post, from + (float)step / survey->unit);
        if (next == last)
            continue;
        MATTING_FOR_ARCS (arc, &survey->graph, last)
            if (arc->node == next)
                strongest = MAX(strongest, survey->edges[arc->link]);
        last = next;
    }
    return logf(strongest + 0.003f);
}

/* From −1, for a patch that looks like the outside, to 1 for one like the core. */
static float allegiance(const Inspection *inspection, Post post, float depth)
{
    const guint32 patch = patch_at(inspection->survey, post, depth);
    return tanhf((inspection->to_core[patch].nearby - inspection->to_outside[patch].nearby) / 4);
}

static float rate_post(const Inspection *inspection, Post post, const MattingRule *rule)
{
    const MattingSurvey *survey = inspection->survey;
    /* A lasso has no thin parts. */
    if (inspection->depths->values[pixel_at(survey, post, SLIP)] < SLIP / 2)
        return 1;
    const float cues[] = {
        1,
        strongest_edge(survey, post, -SLIP / 2, SLIP / 2),
        strongest_edge(survey, post, -SLIP, SLIP),
        strongest_edge(survey, post, SLIP, MARGIN),
        allegiance(inspection, post, -SLIP),
        allegiance(inspection, post, SLIP),
        allegiance(inspection, post, 2 * SLIP),
        allegiance(inspection, post, MARGIN),
    };
    return matting_logistic(
        matting_rule_apply(rule, pixel_at(survey, post, 0), MATTING_CUES(cues)));
}

/* Weights fall so fast that each patch hears only the nearest stretch. */
static float *spread_inwards(const MattingSurvey *survey, const float *sums, const float *counts)
{
    float *closeness = matting_survey_zeros(survey);
    g_autofree float *totals = matting_survey_zeros(survey);
    for (size_t rim = 0; rim < survey->graph.count; rim++)
        for (size_t i = 0; counts[rim] > 0 && i < survey->graph.count; i++) {
            const float far =
                1 + matting_patch_distance2(&survey->patches[i], &survey->patches[rim]) /
                        (4 * STRETCH * STRETCH);
            closeness[i] += sums[rim] / (far * far * far * far);
            totals[i] += counts[rim] / (far * far * far * far);
        }
    for (size_t i = 0; i < survey->graph.count; i++)
        closeness[i] /= MAX(totals[i], 1e-20f);
    return closeness;
}

MattingTracing matting_tracing_measure(const MattingSurvey *survey, const MattingLasso *lasso,
                                       const MattingRule *rule)
{
    g_auto(MattingGuess) guess = matting_around_guess(survey, lasso);
    g_autofree float *core = matting_around_core(&guess, lasso);
    g_autofree float *outside = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        outside[i] = lasso->covered[i] == 0;
    g_autofree MattingResemblance *to_core = matting_resemblance_to(survey, core, 0);
    g_autofree MattingResemblance *to_outside = matting_resemblance_to(survey, outside, 0);
    const Inspection inspection = {survey, lasso->depths, to_core, to_outside};

    g_autofree float *sums = matting_survey_zeros(survey), *counts = matting_survey_zeros(survey);
    float sum = 0, count = 0;
    for (size_t y = 0, i = 0; y < survey->height; y++)
        for (size_t x = 0; x < survey->width; x++, i++) {
            const float depth = lasso->depths->values[i] * survey->unit;
            if (depth <= 0 || depth > 1.1f)
                continue;
            const float traced = rate_post(&inspection, post_at(lasso->depths, x, y), rule);
            sums[survey->labels[i]] += traced;
            counts[survey->labels[i]]++;
            sum += traced;
            count++;
        }
    return (MattingTracing){sum / MAX(count, 1), spread_inwards(survey, sums, counts)};
}

void matting_tracing_apply(const MattingSurvey *survey, const MattingTracing *tracing,
                           MattingLasso *lasso)
{
    for (size_t i = 0; i < survey->graph.count; i++)
        if (lasso->places[i].depth > 0)
            lasso->places[i].depth +=
                USUAL_MARGIN * matting_clamp_unit((tracing->closeness[i] - 0.45f) / 0.3f);
}
