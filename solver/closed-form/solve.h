/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Minimises αᵀ L α + Σ weight (α − target)², with the known pixels as hard constraints
 * (Levin et al. 2006, equation 13). */
#pragma once

#include "closed-form/laplacian.h"
#include "core/job.h"
#include "linalg/conjugate-gradients.h"

typedef struct {
    MattingLaplacianInput laplacian;
    /* Both NULL, or both of the photo's size. Against L, a weight of 1e-4 nudges and 1 dictates. */
    const MattingPlane *target, *weight;
    MattingLimits limits;
} MattingProblem;

/* With closed-form matting's default settings. */
MattingProblem matting_problem_new(const MattingImage *photo, const MattingTrimap *trimap);

/* `alpha` holds a first guess, which may be all zeros, and gets the matte, in 0..1. */
MattingOutcome matting_problem_solve(const MattingProblem *problem, MattingPlane *alpha,
                                     MattingProgress progress, GError **error);

/* The most that solving allocates, for that many tiles of unknown pixels. */
double matting_problem_memory(size_t tiles, size_t window);

/* FALSE for a failure. Warns of a solve that stopped early. */
gboolean matting_result_note_outcome(MattingResult *result, MattingOutcome outcome);
