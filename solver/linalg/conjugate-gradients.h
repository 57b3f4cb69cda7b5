/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Conjugate gradients, in the flexible form that a multigrid which is not quite linear needs. */
#pragma once

#include "linalg/multigrid.h"

typedef struct {
    size_t iterations;
    float tolerance; /* done when no pixel still moves, or seems to be off, by this much */
} MattingLimits;

typedef enum {
    MATTING_SOLVE_FAILED,
    MATTING_SOLVE_STOPPED, /* at the iteration limit, with the best x so far */
    MATTING_SOLVE_CONVERGED,
} MattingOutcome;

typedef struct {
    const MattingStencil *stencil;
    MattingMultigrid *multigrid;
    const MattingTile *b;
} MattingEquations;

/* Improves x towards A⁻¹ b. */
MattingOutcome matting_conjugate_gradients(MattingEquations equations, MattingTile *x,
                                           MattingLimits limits, MattingProgress progress,
                                           GError **error);
