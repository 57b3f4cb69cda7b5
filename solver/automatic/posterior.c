/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chuang et al. look for the likeliest F, B and α. Here F and B are integrated out instead: for a
 * pair of clusters and a given α, the colour has mean α μF + (1−α) μB and covariance
 * α² ΣF + (1−α)² ΣB + σ² I. Summed over all pairs, at sixteen values of α, that gives a whole
 * posterior, and so also tells how sure the colour model is.
 *
 * Every distribution is Student's t, whose heavy tails forgive what the samples missed. */
#include "automatic/posterior.h"

enum {
    LEVELS = MATTING_LEVELS,
    LAST = LEVELS - 1,
    STEPS = LEVELS - 2,
    LANES = MATTING_LANES,
    MOST = MATTING_MOST_EVIDENCE,
};

static const float DEGREES = 5;
/* How much likelier 0 or 1 is than any one step between, as in Wexler et al.'s second prior. */
static const float PURE_ODDS = 30;
/* Those odds fall away where more than about this share is a veil. */
static const float VEILED = 0.27f;
/* The likelihood of a colour that no sample shows. With it, such a colour gets no firm opinion. */
static const float UNSEEN_PURE = 4;
static const float UNSEEN_MIXED = 0.12f;
/* A soft edge is about this many doublings busier than the busier side. */
static const float EDGE_TEXTURE = 1.4f;
static const float EDGE_TEXTURE_VARIANCE = 2;
static const float LEAST_TEXTURE_VARIANCE = 0.2f;
/* How far an earlier matte is believed: within this width, and at odds of 1 to this floor. */
static const float GUESS_WIDTH = 0.15f;
static const float GUESS_FLOOR = 0.02f;

MATTING_INLINE float level_alpha(int level)
{
    return matting_clamp_unit(((float)level - 0.5f) / STEPS);
}

MATTING_VECTORISED static void mix(const MattingGaussian *back, const MattingGaussian *front,
                                   float share, float sigma, MattingMixture *restrict mixture)
{
    const MattingColour span = matting_colour_add(front->mean, -1, back->mean);
#pragma omp simd
    for (int k = 0; k < LEVELS; k++) {
        const float alpha = level_alpha(k);
        const float step_variance = k > 0 && k < LAST ? 1.0f / (12 * STEPS * STEPS) : 0;
        MattingSymmetric covariance = matting_symmetric_diagonal(sigma * sigma);
        covariance = matting_symmetric_add(covariance, alpha * alpha, front->covariance);
        covariance = matting_symmetric_add(covariance, (1 - alpha) * (1 - alpha), back->covariance);
        covariance = matting_symmetric_add(covariance, step_variance, matting_colour_outer(span));
        const MattingFactors factors = matting_symmetric_factor(covariance);
        const MattingColour mean = matting_colour_add(back->mean, alpha, span),
                            inverse = factors.reciprocal;
        const MattingColour scale = {sqrtf(inverse.r / DEGREES), sqrtf(inverse.g / DEGREES),
                                     sqrtf(inverse.b / DEGREES)};
        const float blue_by_red = factors.bg * factors.gr - factors.br;
        mixture->first[0][k] = scale.r;
        mixture->first[1][k] = -scale.r * mean.r;
        mixture->second[0][k] = -scale.g * factors.gr;
        mixture->second[1][k] = scale.g;
        mixture->second[2][k] = scale.g * (factors.gr * mean.r - mean.g);
        mixture->third[0][k] = scale.b * blue_by_red;
        mixture->third[1][k] = -scale.b * factors.bg;
        mixture->third[2][k] = scale.b;
        mixture->third[3][k] = scale.b * (factors.bg * mean.g - blue_by_red * mean.r - mean.b);
        mixture->height[k] = share * sqrtf(inverse.r * inverse.g * inverse.b);
    }
}

/* The density is raised to the power 1.6, for it stands for a whole neighbourhood. */
static MattingTextureOdds texture_odds(float mean, float variance, float odds)
{
    return (MattingTextureOdds){mean, 1 / (DEGREES * variance), odds * powf(variance, -0.8f)};
}

MATTING_INLINE float texture_likelihood(MattingTextureOdds odds, float texture)
{
    const float t = 1 / (1 + (texture - odds.mean) * (texture - odds.mean) * odds.precision);
    return odds.height * (t * t) * (t * t) * t;
}

/* Where a level shows one side alone, all the pairs with one cluster of that side are the same. */
static void merge(MattingMixture *into, MattingMixture *same, int level)
{
    if (into == same)
        return;
    into->height[level] += same->height[level];
    same->height[level] = 0;
}

void matting_local_model_init(MattingLocalModel *model, const MattingSide *background,
                              const MattingSide *foreground, float sigma, float veil)
{
    const float pure_odds = PURE_ODDS * expf(-veil * veil / (VEILED * VEILED));
    model->background = texture_odds(
        background->texture_mean, background->texture_variance + LEAST_TEXTURE_VARIANCE, pure_odds);
    model->foreground = texture_odds(
        foreground->texture_mean, foreground->texture_variance + LEAST_TEXTURE_VARIANCE, pure_odds);
    model->edge =
        texture_odds(MAX(background->texture_mean, foreground->texture_mean) + EDGE_TEXTURE,
                     EDGE_TEXTURE_VARIANCE, 1);

    const MattingClusters *back = &background->colours, *front = &foreground->colours;
    model->n_mixtures = 0;
    for (size_t b = 0; b < back->count; b++)
        for (size_t f = 0; f < front->count; f++) {
            MattingMixture *pair = &model->mixtures[model->n_mixtures++];
            mix(&back->gaussians[b], &front->gaussians[f], back->shares[b] * front->shares[f],
                sigma, pair);
            merge(pair - f, pair, 0);
            merge(&model->mixtures[f], pair, LAST);
        }
}

/* The method spends most of its time here. The mixture stays in registers for all the pixels. */
MATTING_INLINE void add_likelihood(const MattingMixture *restrict m, int k,
                                   const MattingEvidence *restrict evidence, size_t count,
                                   float *restrict likelihood)
{
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i++) {
        const float r = evidence->r[i], g = evidence->g[i], b = evidence->b[i];
        const float u = m->first[1][k] + m->first[0][k] * r;
        const float v = m->second[2][k] + m->second[0][k] * r + m->second[1][k] * g;
        const float w =
            m->third[3][k] + m->third[0][k] * r + m->third[1][k] * g + m->third[2][k] * b;
        const float t = 1 + u * u + v * v + w * w;
        likelihood[i] += m->height[k] / ((t * t) * (t * t));
    }
}

MATTING_VECTORISED void matting_posterior_moments(const MattingLocalModel *model,
                                                  const MattingEvidence *evidence,
                                                  MattingMoments *moments)
{
    const size_t count = matting_divide_up(evidence->count, LANES) * LANES;
    const float guess_precision = evidence->has_guess ? 1 / (GUESS_WIDTH * GUESS_WIDTH) : 0;
    _Alignas(64) float total[MOST], first[MOST], second[MOST], prior[MOST], likelihood[MOST];
    for (size_t i = 0; i < count; i++) {
        total[i] = first[i] = second[i] = likelihood[i] = 0;
        prior[i] = 1;
    }
    for (int k = 0; k < LEVELS; k++) {
        for (size_t m = 0; m < model->n_mixtures; m++)
            if (model->mixtures[m].height[k] > 0)
                add_likelihood(&model->mixtures[m], k, evidence, count, likelihood);

        const gboolean is_mixed = k > 0 && k < LAST;
        const MattingTextureOdds pure = k == 0 ? model->background : model->foreground;
        const MattingTextureOdds texture = is_mixed ? model->edge : pure;
        const float alpha = level_alpha(k), unseen = is_mixed ? UNSEEN_MIXED : UNSEEN_PURE;
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            const float off = alpha - evidence->guess[i];
            const float odds = prior[i] * (likelihood[i] + unseen) *
                               texture_likelihood(texture, evidence->texture[i]) *
                               (GUESS_FLOOR + 1 / (1 + off * off * guess_precision));
            likelihood[i] = 0;
            prior[i] *= evidence->lean[i];
            total[i] += odds;
            first[i] += odds * alpha;
            second[i] += odds * alpha * alpha;
        }
    }
    for (size_t i = 0; i < count; i++) {
        moments->first[i] = first[i] / total[i];
        moments->second[i] = second[i] / total[i];
    }
}
