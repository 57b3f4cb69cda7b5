/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Coarse matrices, Pᵀ A P, with a MattingBasis for each coarse cell. */
#pragma once

#include "linalg/basis.h"
#include "linalg/block.h"
#include "linalg/stencil.h"

/* The coarse matrix lies on the stencil's own grid. */
void matting_galerkin_from_stencil(const MattingStencil *fine, const MattingBasis *bases,
                                   MattingBlockMatrix *coarse);

/* Row 2 · y + x of a coarse cell's basis vectors belongs to its child (x, y). */
void matting_galerkin_from_blocks(const MattingBlockMatrix *fine, const MattingBasis *bases,
                                  MattingBlockMatrix *coarse);
