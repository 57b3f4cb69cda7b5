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
        mixture->mean[0][k] = mean.r;
        mixture->mean[1][k] = mean.g;
        mixture->mean[2][k] = mean.b;
        mixture->lower[0][k] = factors.gr;
        mixture->lower[1][k] = factors.br;
        mixture->lower[2][k] = factors.bg;
        mixture->precision[0][k] = inverse.r / DEGREES;
        mixture->precision[1][k] = inverse.g / DEGREES;
        mixture->precision[2][k] = inverse.b / DEGREES;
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
        for (size_t f = 0; f < front->count; f++)
            mix(&back->gaussians[b], &front->gaussians[f], back->shares[b] * front->shares[f],
                sigma, &model->mixtures[model->n_mixtures++]);
}

MATTING_INLINE void add_likelihood(const MattingMixture *m, int k, const MattingBatch *colour,
                                   float *restrict likelihood)
{
#pragma omp simd
    for (size_t i = 0; i < LANES; i++) {
        const float r = colour->r[i] - m->mean[0][k];
        const float g = colour->g[i] - m->mean[1][k] - m->lower[0][k] * r;
        const float b = colour->b[i] - m->mean[2][k] - m->lower[1][k] * r - m->lower[2][k] * g;
        const float t = 1 / (1 + r * r * m->precision[0][k] + g * g * m->precision[1][k] +
                             b * b * m->precision[2][k]);
        likelihood[i] += m->height[k] * (t * t) * (t * t);
    }
}

MATTING_VECTORISED void matting_posterior_moments(const MattingLocalModel *model,
                                                  const MattingEvidence *evidence,
                                                  MattingMoments *moments)
{
    const float guess_precision = evidence->has_guess ? 1 / (GUESS_WIDTH * GUESS_WIDTH) : 0;
    float total[LANES] = {0}, first[LANES] = {0}, second[LANES] = {0}, prior[LANES];
    for (size_t i = 0; i < LANES; i++)
        prior[i] = 1;
    for (int k = 0; k < LEVELS; k++) {
        float likelihood[LANES] = {0};
        for (size_t m = 0; m < model->n_mixtures; m++)
            add_likelihood(&model->mixtures[m], k, &evidence->colour, likelihood);

        const gboolean is_mixed = k > 0 && k < LAST;
        const MattingTextureOdds pure = k == 0 ? model->background : model->foreground;
        const MattingTextureOdds texture = is_mixed ? model->edge : pure;
        const float alpha = level_alpha(k), unseen = is_mixed ? UNSEEN_MIXED : UNSEEN_PURE;
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            const float off = alpha - evidence->guess[i];
            const float odds = prior[i] * (likelihood[i] + unseen) *
                               texture_likelihood(texture, evidence->texture[i]) *
                               (GUESS_FLOOR + 1 / (1 + off * off * guess_precision));
            prior[i] *= evidence->lean[i];
            total[i] += odds;
            first[i] += odds * alpha;
            second[i] += odds * alpha * alpha;
        }
    }
    for (size_t i = 0; i < LANES; i++) {
        moments->first[i] = first[i] / total[i];
        moments->second[i] = second[i] / total[i];
    }
}
