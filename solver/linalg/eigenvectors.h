/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The smallest eigenvectors of a stencil, by LOBPCG (Knyazev 2001) on the multigrid. */
#pragma once

#include "linalg/multigrid.h"

typedef struct {
    const MattingStencil *stencil;
    MattingMultigrid *multigrid;
    const MattingBasis *modes; /* the first marks the pixels that take part */
    size_t count;
} MattingEigenproblem;

/* Fills in `count` eigenvalues, ascending, and their orthonormal vectors, which it keeps in the
 * arena. The constant vector must be an eigenvector, and is left out. There must be several times
 * more pixels than vectors. */
gboolean matting_eigenvectors(MattingEigenproblem problem, double *values, MattingTile **vectors,
                              MattingArena *arena, MattingProgress progress, GError **error);
