/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each patch is a blend of a few dozen typical looks, so the counts are small tables. */
#include "locate/palette.h"

#include "core/vector.h"

enum {
    SWATCHES = 48,
    ROUNDS = 4,
    HOPS = 4, /* from patch to patch: what counts as near */
    USUAL_COUNT = 2500,
};

static const float SCALES[MATTING_LOOKS] = {12, 25, 25, 0.6f, 0.6f, 1};

typedef struct {
    float of[SWATCHES];
} Blend;

struct MattingPalette {
    Blend *blends;  /* of each patch */
    Blend *company; /* how often each swatch lies near that blend */
    Blend totals;
};

MATTING_INLINE void add_blend(Blend *restrict sum, float weight, const Blend *blend)
{
    for (size_t s = 0; s < SWATCHES; s++)
        sum->of[s] += weight * blend->of[s];
}

MATTING_INLINE float dot(const Blend *one, const Blend *other)
{
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t s = 0; s < SWATCHES; s++)
        sum += one->of[s] * other->of[s];
    return sum;
}

/* Shares go with the inverse fourth power of the distance. Gives the nearest swatch. */
MATTING_INLINE size_t blend_patch(const MattingPatch *patch, const Blend swatches[MATTING_LOOKS],
                                  Blend *blend)
{
    Blend closeness;
    for (size_t s = 0; s < SWATCHES; s++) {
        float distance2 = 1e-4f;
        for (size_t k = 0; k < MATTING_LOOKS; k++) {
            const float off = SCALES[k] * (swatches[k].of[s] - patch->look[k]);
            distance2 += off * off;
        }
        closeness.of[s] = 1 / distance2;
    }
    const float total = dot(&closeness, &closeness);
    for (size_t s = 0; s < SWATCHES; s++)
        blend->of[s] = closeness.of[s] * closeness.of[s] / total;
    size_t nearest = 0;
    for (size_t s = 1; s < SWATCHES; s++)
        nearest = closeness.of[s] > closeness.of[nearest] ? s : nearest;
    return nearest;
}

/* By k-means. */
MATTING_VECTORISED static void find_blends(const MattingSurvey *survey, Blend *blends)
{
    const size_t count = survey->graph.count;
    Blend swatches[MATTING_LOOKS];
    for (size_t k = 0; k < MATTING_LOOKS; k++)
        for (size_t s = 0; s < SWATCHES; s++)
            swatches[k].of[s] = survey->patches[(2 * s + 1) * count / (2 * SWATCHES)].look[k];

    for (size_t round = 0; round <= ROUNDS; round++) {
        Blend sums[MATTING_LOOKS] = {0}, members = {0};
        for (size_t i = 0; i < count; i++) {
            const size_t nearest = blend_patch(&survey->patches[i], swatches, &blends[i]);
            members.of[nearest]++;
            for (size_t k = 0; k < MATTING_LOOKS; k++)
                sums[k].of[nearest] += survey->patches[i].look[k];
        }
        for (size_t k = 0; k < MATTING_LOOKS; k++)
            for (size_t s = 0; s < SWATCHES; s++)
                if (members.of[s] > 0)
                    swatches[k].of[s] = sums[k].of[s] / members.of[s];
    }
}

MATTING_VECTORISED static Blend *find_surroundings(const MattingGraph *graph, const Blend *blends)
{
    Blend *near = g_memdup2(blends, graph->count * sizeof *blends);
    for (size_t hop = 0; hop < HOPS; hop++) {
        g_autofree Blend *nearer = near;
        near = g_new0(Blend, graph->count);
        for (size_t i = 0; i < graph->count; i++)
            MATTING_FOR_ARCS (arc, graph, i)
                add_blend(&near[i], 1 / (float)(graph->first[i + 1] - graph->first[i]),
                          &nearer[arc->node]);
    }
    return near;
}

MATTING_VECTORISED static void count_company(MattingPalette *palette, const Blend *near,
                                             size_t count)
{
    const float weight = USUAL_COUNT / (float)count;
    Blend pairs[SWATCHES] = {0};
    for (size_t i = 0; i < count; i++) {
        add_blend(&palette->totals, weight, &palette->blends[i]);
        for (size_t s = 0; s < SWATCHES; s++)
            add_blend(&pairs[s], weight * palette->blends[i].of[s], &near[i]);
    }
    for (size_t s = 0; s < SWATCHES; s++)
        for (size_t t = 0; t < s; t++)
            pairs[s].of[t] = pairs[t].of[s] = (pairs[s].of[t] + pairs[t].of[s]) / 2;
    for (size_t i = 0; i < count; i++)
        for (size_t s = 0; s < SWATCHES; s++)
            add_blend(&palette->company[i], palette->blends[i].of[s], &pairs[s]);
}

MattingPalette *matting_palette_new(const MattingSurvey *survey)
{
    const size_t count = survey->graph.count;
    MattingPalette *palette = g_new0(MattingPalette, 1);
    palette->blends = g_new0(Blend, count);
    palette->company = g_new0(Blend, count);
    find_blends(survey, palette->blends);
    g_autofree Blend *near = find_surroundings(&survey->graph, palette->blends);
    count_company(palette, near, count);
    return palette;
}

void matting_palette_free(MattingPalette *palette)
{
    g_free(palette->blends);
    g_free(palette->company);
    g_free(palette);
}

float matting_palette_alone(const MattingPalette *palette, size_t patch)
{
    return logf(dot(&palette->blends[patch], &palette->totals));
}

float matting_palette_together(const MattingPalette *palette, size_t patch, size_t other)
{
    const float rarest = 0.1f;
    return logf(dot(&palette->company[patch], &palette->blends[other]) + rarest);
}
