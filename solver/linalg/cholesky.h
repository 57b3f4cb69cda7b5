/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A sparse Cholesky factor of a block matrix, A = L Lᵀ. */
#pragma once

#include "linalg/block.h"
#include "linalg/pattern.h"

typedef struct MattingCholesky MattingCholesky;

/* Borrows the pattern. Unknowns on which the matrix is singular are left out, and solve to 0. */
MattingCholesky *matting_cholesky_new(const MattingBlockMatrix *matrix,
                                      const MattingPattern *pattern, MattingArena *arena,
                                      GError **error);

void matting_cholesky_solve(MattingCholesky *cholesky, const Double4 *b, Double4 *x);
