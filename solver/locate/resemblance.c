/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/resemblance.h"

#include "core/vector.h"

enum {
    MOST_SAMPLES = 768,
};

/* How keenly each look is told apart, and how far is near. */
typedef struct {
    float scales[MATTING_LOOKS];
    float near;
} Eye;

static const Eye USUAL = {{8.5f, 17.7f, 17.7f, 0.85f, 0.85f, 0.7f}, 0.1f};
static const Eye KEEN = {{17, 50, 50, 0.85f, 0.85f, 0.7f}, 0.2f};
static const float UNSEEN = 1e-5f;

typedef struct {
    Eye eye;
    size_t count;
    float look[MATTING_LOOKS][MOST_SAMPLES];
    float x[MOST_SAMPLES], y[MOST_SAMPLES], weight[MOST_SAMPLES];
    float total;
} Samples;

/* Takes patches at even steps of the set's weight, so a small set is taken whole. */
static void take_samples(const MattingSurvey *survey, const float *set, Samples *samples)
{
    const float total = matting_survey_total(survey, set);
    const float step = MAX(total / (MOST_SAMPLES - 1), 0.1f);
    float waiting = 0;
    for (size_t i = 0; i < survey->graph.count && samples->count < MOST_SAMPLES; i++) {
        const MattingPatch *patch = &survey->patches[i];
        waiting += set[i] * patch->area * patch->opacity;
        if (waiting < step)
            continue;
        const size_t n = samples->count++;
        for (size_t k = 0; k < MATTING_LOOKS; k++)
            samples->look[k][n] = samples->eye.scales[k] * patch->look[k];
        samples->x[n] = patch->x;
        samples->y[n] = patch->y;
        samples->weight[n] = floorf(waiting / step) * step;
        samples->total += samples->weight[n];
        waiting -= samples->weight[n];
    }
}

/* The kernels have heavy tails, which forgive what the set happens to miss. */
MATTING_VECTORISED static MattingResemblance compare(const MattingPatch *patch,
                                                     const Samples *samples, float blind)
{
    const float nearness = 1 / (samples->eye.near * samples->eye.near);
    float look[MATTING_LOOKS], anywhere = 0, nearby = 0;
    for (size_t k = 0; k < MATTING_LOOKS; k++)
        look[k] = samples->eye.scales[k] * patch->look[k];
#pragma omp simd reduction(+ : anywhere, nearby)
    for (size_t n = 0; n < samples->count; n++) {
        float unlike = 1;
#pragma GCC unroll 8
        for (size_t k = 0; k < MATTING_LOOKS; k++)
            unlike += (samples->look[k][n] - look[k]) * (samples->look[k][n] - look[k]);
        const float across = samples->x[n] - patch->x, down = samples->y[n] - patch->y;
        const float distance2 = across * across + down * down, far = 1 + distance2 * nearness;
        const float weight = samples->weight[n];
        const float like =
            (distance2 >= blind * blind ? weight : 0) / (unlike * unlike * (unlike * unlike));
        anywhere += like;
        nearby += like / (far * far);
    }
    return (MattingResemblance){logf(anywhere / MAX(samples->total, 0.1f) + UNSEEN),
                                logf(nearby + UNSEEN)};
}

static MattingResemblance *compare_all(const MattingSurvey *survey, const float *set, float blind,
                                       Eye eye)
{
    g_autofree Samples *samples = g_new0(Samples, 1);
    samples->eye = eye;
    take_samples(survey, set, samples);
    MattingResemblance *all = g_new(MattingResemblance, survey->graph.count);
#pragma omp parallel for
    for (size_t i = 0; i < survey->graph.count; i++)
        all[i] = compare(&survey->patches[i], samples, blind);
    return all;
}

MattingResemblance *matting_resemblance_to(const MattingSurvey *survey, const float *set,
                                           float blind)
{
    return compare_all(survey, set, blind, USUAL);
}

MattingResemblance *matting_resemblance_in_shade(const MattingSurvey *survey, const float *set,
                                                 float blind)
{
    return compare_all(survey, set, blind, KEEN);
}
