/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chuang et al. 2001, section 3, equations 9 and 10.
 *
 * For a fixed α the 6×6 system of equation 9 reduces to a 3×3 one:
 *     S = α² Σ_F + (1 - α)² Σ_B + σ_C² I,    z = S⁻¹ (C - α μ_F - (1 - α) μ_B),
 *     F = μ_F + α Σ_F z,    B = μ_B + (1 - α) Σ_B z.
 * Equation 10 then projects C on the line from B to F. Doing that in the metric S⁻¹ has the same
 * fixed point, (F - B)·z = 0, and reaches it in a few steps rather than hundreds. */
#include "bayesian/map.h"

enum {
    ROUNDS = 3
};

/* 1 / variance of α about its guess. */
static const float GUESS_WEIGHT = 6;
/* Some pair explains almost any colour as a mixture, so α (1 - α) counts against a pair. */
static const float MIXTURE_PENALTY = 32;
static const float RARITY_PENALTY = 0.5f;

typedef struct {
    MattingColour foreground, background;
    float misfit, next_alpha;
} Step;

MATTING_INLINE Step take_step(const MattingMap *map, const MattingGaussian *front,
                              const MattingGaussians *backs, size_t i, float alpha)
{
    const MattingGaussian back = {
        matting_batch_get(&backs->mean, i),
        {backs->rr[i], backs->rg[i], backs->rb[i], backs->gg[i], backs->gb[i], backs->bb[i]}};
    const float beta = 1 - alpha;
    MattingSymmetric s = matting_symmetric_diagonal(map->noise);
    s = matting_symmetric_add(s, alpha * alpha, front->covariance);
    s = matting_symmetric_add(s, beta * beta, back.covariance);
    const MattingFactors factors = matting_symmetric_factor(s);

    MattingColour residual = matting_batch_get(&map->observed, i);
    residual = matting_colour_add(residual, -alpha, front->mean);
    residual = matting_colour_add(residual, -beta, back.mean);
    const MattingColour z = matting_factors_solve(factors, residual);
    const MattingColour f =
        matting_colour_add(front->mean, alpha, matting_symmetric_apply(front->covariance, z));
    const MattingColour b =
        matting_colour_add(back.mean, beta, matting_symmetric_apply(back.covariance, z));

    const MattingColour line = matting_colour_add(f, -1, b);
    const float stray = map->guess[i] - alpha;
    const float slope = matting_colour_inner(line, z) + GUESS_WEIGHT * stray;
    const float curvature =
        matting_colour_inner(line, matting_factors_solve(factors, line)) + GUESS_WEIGHT;
    return (Step){f, b, matting_colour_inner(residual, z) + GUESS_WEIGHT * stray * stray,

                  matting_clamp_unit(alpha + slope / curvature)};
}

MATTING_VECTORISED
static void try_pair(MattingMap *restrict map, const MattingGaussian *restrict front,
                     const MattingGaussians *restrict backs, float penalty)
{
    float alpha[MATTING_LANES];
    for (size_t i = 0; i < MATTING_LANES; i++)
        alpha[i] = map->guess[i];
    for (int round = 0; round < ROUNDS; round++)
        for (size_t i = 0; i < MATTING_LANES; i++)
            alpha[i] = take_step(map, front, backs, i, alpha[i]).next_alpha;

    MattingEstimate tried;
    float misfit[MATTING_LANES];
    for (size_t i = 0; i < MATTING_LANES; i++) {
        const Step step = take_step(map, front, backs, i, alpha[i]);
        matting_batch_set(&tried.foreground, i, step.foreground, 0);
        matting_batch_set(&tried.background, i, step.background, 0);
        misfit[i] = step.misfit + penalty + MIXTURE_PENALTY * alpha[i] * (1 - alpha[i]);
    }
    for (size_t i = 0; i < MATTING_LANES; i++)
        if (misfit[i] < map->misfit[i]) {
            map->misfit[i] = misfit[i];
            map->best.alpha[i] = alpha[i];
            matting_batch_set(&map->best.foreground, i, matting_batch_get(&tried.foreground, i), 0);
            matting_batch_set(&map->best.background, i, matting_batch_get(&tried.background, i), 0);
        }
}

void matting_map_try(MattingMap *map, const MattingClusters *foreground,
                     const MattingGaussians *background, float share)
{
    for (size_t i = 0; i < foreground->count; i++)
        try_pair(map, &foreground->gaussians[i], background,
                 -RARITY_PENALTY * logf(foreground->shares[i] * share));
}

void matting_map_try_pairs(MattingMap *map, const MattingClusters *foreground,
                           const MattingClusters *background)
{
    for (size_t i = 0; i < background->count; i++) {
        MattingGaussians backs;
        for (size_t lane = 0; lane < MATTING_LANES; lane++)
            matting_gaussians_set(&backs, lane, &background->gaussians[i]);
        matting_map_try(map, foreground, &backs, background->shares[i]);
    }
}
