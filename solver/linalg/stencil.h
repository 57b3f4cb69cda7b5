/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A symmetric matrix over pixels, in which each is coupled to a square around it:
 *
 *     (A x)ᵢ = gᵢ xᵢ + Σⱼ wᵢⱼ (xᵢ − xⱼ)
 *
 * Written with differences, rounding w to single precision leaves the energy of smooth vectors
 * intact. A stored diagonal would drown it. */
#pragma once

#include "linalg/grid.h"
#include "linalg/tile.h"

enum {
    MATTING_STENCIL_MAX_REACH = MATTING_GRID_MAX_REACH * MATTING_TILE_SIDE
};

typedef struct {
    MattingGrid grid; /* of tiles */
    size_t reach;     /* in pixels */
    /* For each tile, w for each offset of the square, row by row, with g in the middle. */
    MattingTile *weights;
} MattingStencil;

MATTING_INLINE size_t matting_stencil_area(const MattingStencil *stencil)
{
    return (2 * stencil->reach + 1) * (2 * stencil->reach + 1);
}

MATTING_INLINE MattingTile *matting_stencil_weights(const MattingStencil *stencil, size_t tile)
{
    return stencil->weights + tile * matting_stencil_area(stencil);
}

/* g */
MATTING_INLINE MattingTile *matting_stencil_ground(const MattingStencil *stencil, size_t tile)
{
    return matting_stencil_weights(stencil, tile) + matting_stencil_area(stencil) / 2;
}

/* A vector of zeros. */
MattingTile *matting_stencil_new_vector(const MattingStencil *stencil, MattingArena *arena,
                                        GError **error);

/* product = A x. Returns xᵀ A x. */
double matting_stencil_apply(const MattingStencil *stencil, const MattingTile *x,
                             MattingTile *product);

/* The inverse of the matrix's 16 × 16 block for one tile. */
typedef struct {
    MattingTile columns[MATTING_TILE_AREA];
} MattingTileInverse;

void matting_stencil_invert_tiles(const MattingStencil *stencil, MattingTileInverse *inverses);

/* One Gauss-Seidel sweep on A x = b, which solves a whole tile at a time. */
void matting_stencil_relax(const MattingStencil *stencil, const MattingTileInverse *inverses,
                           const MattingTile *b, MattingTile *x, gboolean backwards);
