/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The multigrid's levels below the pixels. Each is factored if that is cheap enough, and otherwise
 * solved roughly with the help of a coarser one. */
#pragma once

#include "linalg/basis.h"
#include "linalg/block.h"

typedef struct MattingCoarse MattingCoarse;

/* Borrows the matrix. `modes` has an entry for each cell. `budget` is how many products of blocks a
 * factor may take. */
MattingCoarse *matting_coarse_new(const MattingBlockMatrix *matrix, const MattingModes *modes,
                                  double budget, MattingArena *arena, GError **error);

/* x ≈ A⁻¹ b. Overwrites b. */
void matting_coarse_solve(MattingCoarse *level, Double4 *b, Double4 *x);
