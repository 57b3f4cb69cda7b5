/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "linalg/conjugate-gradients.h"

typedef struct {
    MattingTile *x, *residual;
    MattingTile *guess; /* the multigrid's estimate of the error */
    MattingTile *direction, *product;
    float scale;
} State;

MATTING_INLINE void raise_to_magnitude(MattingTile *largest, const MattingTile *tile)
{
    for (size_t i = 0; i < MATTING_TILE_AREA; i++)
        largest->values[i] = MAX(largest->values[i], fabsf(tile->values[i]));
}

MATTING_INLINE float largest_value(const MattingTile *tile)
{
    float largest = 0;
    for (size_t i = 0; i < MATTING_TILE_AREA; i++)
        largest = MAX(largest, tile->values[i]);
    return largest;
}

/* guess · product, and the largest guess. */
MATTING_VECTORISED static MattingTally overlap_span(const void *data, MattingSpan span)
{
    const State *state = data;
    MattingTile largest = {0};
    double overlap = 0;
    for (size_t tile = span.first; tile < span.end; tile++) {
        overlap += matting_tile_dot(&state->guess[tile], &state->product[tile]);
        raise_to_magnitude(&largest, &state->guess[tile]);
    }
    return (MattingTally){{overlap}, largest_value(&largest)};
}

/* direction = guess + scale · direction. Gives direction · residual, and the largest direction. */
MATTING_VECTORISED static MattingTally turn_span(const void *data, MattingSpan span)
{
    const State state = *(const State *)data;
    MattingTile largest = {0};
    double slope = 0;
    for (size_t tile = span.first; tile < span.end; tile++) {
        MattingTile *direction = &state.direction[tile];
        for (size_t half = 0; half < 2; half++)
            direction->halves[half] =
                state.guess[tile].halves[half] + state.scale * direction->halves[half];
        slope += matting_tile_dot(direction, &state.residual[tile]);
        raise_to_magnitude(&largest, direction);
    }
    return (MattingTally){{slope}, largest_value(&largest)};
}

MATTING_VECTORISED static void step_span(const void *data, MattingSpan span)
{
    const State state = *(const State *)data;
    for (size_t tile = span.first; tile < span.end; tile++) {
        matting_tile_add(&state.x[tile], state.scale, &state.direction[tile]);
        matting_tile_add(&state.residual[tile], -state.scale, &state.product[tile]);
    }
}

MattingOutcome matting_conjugate_gradients(MattingEquations equations, MattingTile *x,
                                           MattingLimits limits, MattingProgress progress,
                                           GError **error)
{
    const MattingStencil *stencil = equations.stencil;
    const MattingGrid *grid = &stencil->grid;
    g_auto(MattingArena) arena = {0};
    MattingTile *residual = matting_stencil_new_vector(stencil, &arena, error);
    MattingTile *guess = matting_stencil_new_vector(stencil, &arena, error);
    MattingTile *direction = matting_stencil_new_vector(stencil, &arena, error);
    MattingTile *product = matting_stencil_new_vector(stencil, &arena, error);
    if (arena.failed)
        return MATTING_SOLVE_FAILED;

    matting_stencil_apply(stencil, x, product);
    for (size_t tile = 0; tile < grid->count; tile++) {
        residual[tile] = equations.b[tile];
        matting_tile_add(&residual[tile], -1, &product[tile]);
    }

    State state = {x, residual, guess, direction, product, 0};
    double curvature = INFINITY, done = 0;
    for (size_t iteration = 0; iteration < limits.iterations; iteration++) {
        matting_multigrid_apply(equations.multigrid, residual, guess);
        const MattingTally overlap = matting_grid_tally(grid, overlap_span, &state);
        state.scale = (float)(-overlap.sums[0] / curvature);
        const MattingTally turn = matting_grid_tally(grid, turn_span, &state);
        curvature = matting_stencil_apply(stencil, direction, product);
        if (!(curvature > 0)) /* nothing is left that single precision can see */
            return overlap.largest < limits.tolerance ? MATTING_SOLVE_CONVERGED
                                                      : MATTING_SOLVE_STOPPED;
        state.scale = (float)(turn.sums[0] / curvature);
        matting_grid_for_each(grid, step_span, &state);

        const float change = MAX(overlap.largest, fabsf(state.scale) * turn.largest);
        if (change < limits.tolerance)
            return MATTING_SOLVE_CONVERGED;
        done = MAX(done, logf(change) / logf(limits.tolerance));
        if (!matting_progress_report(progress, done, error))
            return MATTING_SOLVE_FAILED;
    }
    return MATTING_SOLVE_STOPPED;
}
