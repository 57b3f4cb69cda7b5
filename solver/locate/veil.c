/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/veil.h"

#include "core/pixel.h"

enum {
    SAMPLES = 24 /* of each side */
};

/* A patch of a side may be this much lighter or darker than its samples. */
static const float SHADING = 0.35f;
static const float NOISE = 0.01f;
/* How firmly a patch keeps its own odds against its neighbours'. */
static const float FIRMNESS = 0.15f;
/* A veil is at least this share of the subject. Less is a soft edge, which the band covers. */
static const float LEAST_SHARE = 0.25f;

typedef struct {
    size_t count;
    Float4 colours[SAMPLES];
} Samples;

/* How well the two sides explain a colour. */
typedef struct {
    float off_subject, off_background, off_mixture;
    float alpha, span; /* of the best mixture */
} Explanation;

static Float4 colour_of(const MattingPatch *patch)
{
    return (Float4){patch->look[MATTING_LOOK_L], patch->look[MATTING_LOOK_A],
                    patch->look[MATTING_LOOK_B]};
}

static float distance_to(const Samples *samples, Float4 colour, float shading)
{
    float least = INFINITY;
    for (const Float4 *sample = samples->colours; sample < samples->colours + samples->count;
         sample++) {
        const float gain =
            matting_colour_dot(colour, *sample) / matting_colour_dot(*sample, *sample);
        least = fminf(least, matting_colour_distance2(
                                 colour, *sample * (1 + matting_limit(gain - 1, shading))));
    }
    return sqrtf(least);
}

/* Each next sample is the colour that is furthest from those so far. */
static Samples take_samples(const MattingGuess *guess, float side)
{
    const MattingSurvey *survey = guess->survey;
    Samples samples = {0};
    while (samples.count < SAMPLES) {
        float furthest = NOISE;
        for (size_t i = 0; i < survey->graph.count; i++) {
            const Float4 colour = colour_of(&survey->patches[i]);
            const float distance = guess->known[i] == side ? distance_to(&samples, colour, 0) : 0;
            if (distance > furthest) {
                furthest = distance;
                samples.colours[samples.count] = colour;
            }
        }
        if (furthest == NOISE)
            break;
        samples.count++;
    }
    return samples;
}

MATTING_VECTORISED static Explanation explain(Float4 colour, const Samples *front,
                                              const Samples *back)
{
    Explanation best = {distance_to(front, colour, SHADING), distance_to(back, colour, SHADING),
                        .off_mixture = INFINITY};
    for (size_t f = 0; f < front->count; f++)
        for (size_t b = 0; b < back->count; b++) {
            const Float4 span = front->colours[f] - back->colours[b],
                         own = colour - back->colours[b];
            const float length2 = matting_colour_dot(span, span) + NOISE * NOISE;
            const float alpha = matting_clamp_unit(matting_colour_dot(own, span) / length2);
            const float off2 = matting_colour_distance2(own, alpha * span);
            if (off2 < best.off_mixture)
                best = (Explanation){best.off_subject, best.off_background, off2, alpha, length2};
        }
    best.off_mixture = sqrtf(best.off_mixture);
    best.span = sqrtf(best.span);
    return best;
}

/* How much better a mixture explains a colour than either side does. */
static float evidence_of(const Explanation *one)
{
    return logf((MIN(one->off_subject, one->off_background) + NOISE) / (one->off_mixture + NOISE));
}

static float mixedness_of(const Explanation *one)
{
    return 4 * one->alpha * (1 - one->alpha);
}

/* What holds for the guess as a whole. */
typedef struct {
    /* Along its outline: logs of the edges and of the colour's step over the span, and the two
     * functions above. */
    float edge, step, evidence, mixed;
    float unexplained; /* the mean log of how far the subject is from any mixture */
    /* Where all the background passes for mixtures, or the subject is as dark as any shade, a
     * mixture says little. */
    float mixed_elsewhere, lightness;
} Overview;

static Overview look_along_outline(const MattingGuess *guess, const Explanation *all)
{
    const MattingSurvey *survey = guess->survey;
    Overview view = {0};
    float length = 1e-3f;
    for (size_t i = 0; i < survey->graph.n_links; i++) {
        const MattingLink link = survey->graph.links[i];
        const MattingBorder *border = &survey->borders[i];
        if (guess->subject[link.a] == guess->subject[link.b])
            continue;
        length += border->length;
        view.evidence += border->length * MAX(evidence_of(&all[link.a]), evidence_of(&all[link.b]));
        view.mixed += border->length * MAX(mixedness_of(&all[link.a]), mixedness_of(&all[link.b]));
        view.edge += border->length * logf(survey->edges[i] + 0.003f);
        view.step +=
            border->length * logf((border->slope + NOISE) / (all[link.a].span + all[link.b].span));
    }
    view.evidence /= length;
    view.mixed /= length;
    view.edge /= length;
    view.step /= length;
    return view;
}

static Overview look_over(const MattingGuess *guess, const Explanation *all)
{
    const MattingSurvey *survey = guess->survey;
    Overview view = look_along_outline(guess, all);
    float inside = 1e-3f, outside = 1e-3f, stroked = 1e-3f;
    for (size_t i = 0; i < survey->graph.count; i++) {
        const MattingPatch *patch = &survey->patches[i];
        if (guess->subject[i] > 0) {
            inside += patch->area;
            view.unexplained += patch->area * logf(all[i].off_mixture + NOISE);
        } else {
            outside += patch->area;
            view.mixed_elsewhere += patch->area * mixedness_of(&all[i]);
        }
        if (guess->known[i] > 0) {
            stroked += patch->area;
            view.lightness += patch->area * MAX(patch->look[MATTING_LOOK_L], 0);
        }
    }
    view.unexplained /= inside;
    view.mixed_elsewhere /= outside;
    view.lightness = logf(view.lightness / stroked + 5 * NOISE);
    return view;
}

static float *rate_patches(const MattingGuess *guess, const MattingRule *rule)
{
    const MattingSurvey *survey = guess->survey;
    const Samples front = take_samples(guess, 1), back = take_samples(guess, -1);
    g_autofree Explanation *all = g_new(Explanation, survey->graph.count);
#pragma omp parallel for
    for (size_t i = 0; i < survey->graph.count; i++)
        all[i] = explain(colour_of(&survey->patches[i]), &front, &back);
    const Overview view = look_over(guess, all);
    g_autofree float *depths = matting_guess_depths(guess);

    float *odds = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++) {
        const float cues[] = {
            1,
            evidence_of(&all[i]),
            mixedness_of(&all[i]),
            all[i].span,
            MIN(fabsf(depths[i]) / 0.2f, 2),
            view.evidence,
            view.mixed,
            view.edge,
            view.step,
            view.unexplained,
            view.mixed_elsewhere,
            view.lightness,
        };
        odds[i] = matting_limit(matting_rule_apply(rule, i, MATTING_CUES(cues)), 4);
    }
    return odds;
}

gboolean matting_guess_is_veiled(const MattingGuess *guess, const MattingRule *rule)
{
    const MattingSurvey *survey = guess->survey;
    g_autofree float *odds = rate_patches(guess, rule), *firmness = matting_survey_zeros(survey);
    for (size_t i = 0; i < survey->graph.count; i++)
        firmness[i] = FIRMNESS;
    g_autofree float *veil =
        matting_graph_spread(&survey->graph, survey->conductances, firmness, odds);
    for (size_t i = 0; i < survey->graph.count; i++)
        veil[i] = veil[i] > 0;
    return matting_survey_total(survey, veil) >
           LEAST_SHARE * matting_survey_total(survey, guess->subject);
}
