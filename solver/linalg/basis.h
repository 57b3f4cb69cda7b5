/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How sixteen unknowns become four: the pixels of a tile, or the unknowns of 2 × 2 cells.
 *
 * The Laplacian barely resists any alpha of the form a·I + b (Levin et al., equation 9), so the
 * four that are kept span the modes {1, R, G, B}. */
#pragma once

#include "linalg/tile.h"

typedef struct {
    MattingTile vectors[4];
} MattingBasis;

/* The four modes, each in terms of an orthonormal basis. */
typedef struct {
    Float4 modes[4];
} MattingModes;

/* Turns the modes into an orthonormal basis of their span, with zeros for dependent ones. */
MATTING_INLINE MattingModes matting_basis_orthonormalise(MattingBasis *basis)
{
    const float least_norm = 1e-5f, relative_precision = 2e-6f;
    MattingModes modes = {0};
    for (size_t k = 0; k < 4; k++) {
        MattingTile *vector = &basis->vectors[k];
        const float original = sqrtf(matting_tile_dot(vector, vector));
        for (size_t j = 0; j < k; j++) {
            modes.modes[k][j] = matting_tile_dot(vector, &basis->vectors[j]);
            matting_tile_add(vector, -modes.modes[k][j], &basis->vectors[j]);
        }
        const float norm = sqrtf(matting_tile_dot(vector, vector));
        const int independent = norm > least_norm + relative_precision * original;
        modes.modes[k][k] = independent ? norm : 0;
        vector->halves[0] *= independent ? 1 / norm : 0;
        vector->halves[1] *= independent ? 1 / norm : 0;
    }
    return modes;
}

/* Pᵀ fine */
MATTING_INLINE Double4 matting_basis_restrict(const MattingBasis *basis, const MattingTile *fine)
{
    const MattingTile *vectors = basis->vectors;
    return (Double4){matting_tile_dot(&vectors[0], fine), matting_tile_dot(&vectors[1], fine),
                     matting_tile_dot(&vectors[2], fine), matting_tile_dot(&vectors[3], fine)};
}

/* fine += P coarse */
MATTING_INLINE void matting_basis_prolong(const MattingBasis *basis, Double4 coarse,
                                          MattingTile *fine)
{
    for (size_t k = 0; k < 4; k++)
        matting_tile_add(fine, (float)coarse[k], &basis->vectors[k]);
}
