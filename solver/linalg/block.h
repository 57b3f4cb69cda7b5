/* SPDX-License-Identifier: GPL-3.0-or-later */
/* 4 × 4 blocks, and symmetric matrices of them over a grid. */
#pragma once

#include "linalg/grid.h"

typedef struct {
    Double4 columns[4];
} MattingBlock;

/* Each cell has four unknowns. A vector has a Double4 for each cell and one more, always zero. */
typedef struct {
    const MattingGrid *grid;
    MattingBlock *blocks; /* for each cell, the square of its neighbours, row by row */
} MattingBlockMatrix;

MATTING_INLINE size_t matting_block_row_length(const MattingGrid *grid)
{
    return matting_grid_side(grid) * matting_grid_side(grid);
}

MATTING_INLINE MattingBlock *matting_block_row(const MattingBlockMatrix *matrix, size_t cell)
{
    return matrix->blocks + cell * matting_block_row_length(matrix->grid);
}

MATTING_INLINE double matting_dot4(Double4 u, Double4 v)
{
    const Double4 terms = u * v;
    return (terms[0] + terms[2]) + (terms[1] + terms[3]);
}

MATTING_INLINE Double4 matting_block_apply(const MattingBlock *block, const Double4 *x)
{
    const double *values = (const double *)x;
    return (block->columns[0] * values[0] + block->columns[1] * values[1]) +
           (block->columns[2] * values[2] + block->columns[3] * values[3]);
}

MATTING_INLINE MattingBlock matting_block_multiply(const MattingBlock *left,
                                                   const MattingBlock *right)
{
    MattingBlock product;
    for (size_t c = 0; c < 4; c++)
        product.columns[c] = matting_block_apply(left, &right->columns[c]);
    return product;
}

MATTING_INLINE MattingBlock matting_block_transpose(const MattingBlock *block)
{
    const Double4 *in = block->columns;
    const Double4 even[] = {__builtin_shufflevector(in[0], in[1], 0, 4, 2, 6),
                            __builtin_shufflevector(in[2], in[3], 0, 4, 2, 6)};
    const Double4 odd[] = {__builtin_shufflevector(in[0], in[1], 1, 5, 3, 7),
                           __builtin_shufflevector(in[2], in[3], 1, 5, 3, 7)};
    return (MattingBlock){{
        __builtin_shufflevector(even[0], even[1], 0, 1, 4, 5),
        __builtin_shufflevector(odd[0], odd[1], 0, 1, 4, 5),
        __builtin_shufflevector(even[0], even[1], 2, 3, 6, 7),
        __builtin_shufflevector(odd[0], odd[1], 2, 3, 6, 7),
    }};
}

/* L⁻¹, where L Lᵀ is the block. An unknown on which the block is singular is left out: its row
 * and column are zero. */
MATTING_INLINE MattingBlock matting_block_inverse_root(const MattingBlock *block)
{
    const double least_pivot = 1e-11;
    MattingBlock rest = *block;
    MattingBlock rows = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
#pragma GCC unroll 4
    for (size_t k = 0; k < 4; k++) {
        const double pivot = rest.columns[k][k], scale = pivot > least_pivot ? 1 / sqrt(pivot) : 0;
        const Double4 column = rest.columns[k] * scale;
        rows.columns[k] *= scale;
#pragma GCC unroll 3
        for (size_t i = k + 1; i < 4; i++) {
            rest.columns[i] -= column[i] * column;
            rows.columns[i] -= column[i] * rows.columns[k];
        }
    }
    return matting_block_transpose(&rows);
}
