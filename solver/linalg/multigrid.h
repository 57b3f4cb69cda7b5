/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A colour-aware multigrid: a cheap, rough inverse of a stencil. */
#pragma once

#include "core/progress.h"
#include "linalg/basis.h"
#include "linalg/stencil.h"

typedef struct MattingMultigrid MattingMultigrid;

/* Borrows the stencil. `modes` holds 1, R, G and B on the unknown pixels of each tile. */
MattingMultigrid *matting_multigrid_new(const MattingStencil *stencil, const MattingBasis *modes,
                                        MattingProgress progress, GError **error);
void matting_multigrid_free(MattingMultigrid *multigrid);

/* x ≈ A⁻¹ b. It is not quite linear in b. */
void matting_multigrid_apply(MattingMultigrid *multigrid, const MattingTile *b, MattingTile *x);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingMultigrid, matting_multigrid_free)
