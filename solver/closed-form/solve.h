/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Minimises αᵀ L α + Σ weight (α − target)², with the known pixels as hard constraints
 * (Levin et al. 2006, equation 13). */
#pragma once

#include "closed-form/laplacian.h"
#include "core/job.h"
#include "linalg/conjugate-gradients.h"

enum {
    MATTING_SLAB_BYTES = 600 << 20
};

typedef struct {
    MattingLaplacianInput laplacian;
    /* Both NULL, or both of the photo's size. Against L, a weight of 1e-4 nudges and 1 dictates. */
    const MattingPlane *target, *weight;
    MattingLimits limits;
    /* Unless 0, a problem that needs more memory than this is solved in overlapping slabs of rows,
     * whose rims are held at the first guess. That guess must be right on the large scale. */
    double slab_bytes;
} MattingProblem;

/* With closed-form matting's default settings. */
MattingProblem matting_problem_new(const MattingImage *photo, const MattingTrimap *trimap);

/* With the job's own. */
MattingProblem matting_problem_for_job(const MattingJob *job);

/* `alpha` holds a first guess, which may be all zeros, and gets the matte, in 0..1. */
MattingOutcome matting_problem_solve(const MattingProblem *problem, MattingPlane *alpha,
                                     MattingProgress progress, GError **error);

/* The most that solving allocates, for that many tiles of unknown pixels. */
double matting_problem_memory(size_t tiles, size_t window);
/* The same for one slab of MATTING_SLAB_BYTES, in a photo that wide. */
double matting_slab_memory(size_t width, size_t window);

/* FALSE for a failure. Warns of a solve that stopped early. */
gboolean matting_result_note_outcome(MattingResult *result, MattingOutcome outcome);
