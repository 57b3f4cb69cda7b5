/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/priors.h"

enum {
    BETA_STEPS = 2
};

/* Keeps the beta density finite at 0 and 1. */
static const float BETA_MARGIN = 0.02f;
static const float TINY = 1e-6f;

/* The best u is C̄ − v B̄. Held to 0 ≤ u ≤ α, it costs the weight times the square of what is cut
 * off, and only the bound on the far side from the background can be met. */
static MattingParabola bound_of(float composite, float background, float weight)
{
    const float room = composite < background ? background : 1 - background;
    return (MattingParabola){fabsf(composite - background) / (room + TINY), weight * room * room};
}

MattingEnergy matting_energy_of(const MattingScatter *scatter, MattingEstimator estimator,
                                gboolean bounded)
{
    /* Grain alone spreads the backgrounds by about one for each degree of freedom, and that part
     * of their spread says nothing of the slope. */
    const float trust = 1 / matting_scatter_excess(scatter);
    const float spread = trust * scatter->bb - 3 * MAX(scatter->count - 1, 0);
    MattingEnergy energy = {
        .slope = {1 - matting_scatter_slope(scatter, estimator), MAX(spread, 0)}};
    for (size_t c = 0; bounded && c < 3; c++)
        energy.bounds[c] =
            bound_of(scatter->composite[c], scatter->background[c], trust * scatter->weight[c]);
    return energy;
}

/* The energy is convex, and one parabola between any two of the bounds' centres. Starting with
 * all that act at 0, Newton's steps only rise, and each leaves one behind or is exact. */
static float convex_minimum(const MattingEnergy *energy, MattingParabola rest)
{
    float alpha = 0;
    for (size_t step = 0; step <= G_N_ELEMENTS(energy->bounds); step++) {
        float pull = rest.weight * rest.centre, weight = rest.weight;
        for (size_t c = 0; c < 3; c++) {
            const float acting = alpha < energy->bounds[c].centre ? energy->bounds[c].weight : 0;
            pull += acting * energy->bounds[c].centre;
            weight += acting;
        }
        const float next = matting_clamp_unit(pull / weight);
        if (next <= alpha)
            break;
        alpha = next;
    }
    return alpha;
}

static float convex_energy(const MattingEnergy *energy, MattingParabola rest, float alpha)
{
    float sum = rest.weight * (alpha - rest.centre) * (alpha - rest.centre);
    for (size_t c = 0; c < 3; c++) {
        const float below = MAX(energy->bounds[c].centre - alpha, 0);
        sum += energy->bounds[c].weight * below * below;
    }
    return sum;
}

MATTING_INLINE float beta_energy(MattingBeta beta, float alpha)
{
    return 2 *
           (beta.clear * logf(alpha + BETA_MARGIN) + beta.opaque * logf(1 - alpha + BETA_MARGIN));
}

static gboolean is_inner(float alpha)
{
    return alpha > BETA_MARGIN / 4 && alpha < 1 - BETA_MARGIN / 4;
}

void matting_energy_limit(MattingEnergy *energy, float variance)
{
    energy->slope.weight /= 1 + variance * energy->slope.weight;
    for (size_t c = 0; c < 3; c++)
        energy->bounds[c].weight /= 1 + 3 * variance * energy->bounds[c].weight;
}

float matting_energy_minimise(const MattingEnergy *energy, MattingParabola others, MattingBeta beta)
{
    const MattingParabola rest = matting_parabola_add(energy->slope, others);
    float alpha = convex_minimum(energy, rest);
    if (beta.clear == 0 && beta.opaque == 0)
        return alpha;

    /* The prior is concave, so its tangent bounds it from above and each step goes downhill. */
    for (size_t step = 0; step < BETA_STEPS && is_inner(alpha); step++) {
        const float tilt =
            beta.clear / (alpha + BETA_MARGIN) - beta.opaque / (1 - alpha + BETA_MARGIN);
        alpha = convex_minimum(energy,
                               (MattingParabola){rest.centre - tilt / rest.weight, rest.weight});
    }
    const float clear = convex_energy(energy, rest, 0) + beta_energy(beta, 0);
    const float opaque = convex_energy(energy, rest, 1) + beta_energy(beta, 1);
    if (is_inner(alpha) &&
        convex_energy(energy, rest, alpha) + beta_energy(beta, alpha) < MIN(clear, opaque))
        return alpha;
    return clear <= opaque ? 0.0f : 1.0f;
}
