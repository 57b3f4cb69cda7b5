/* SPDX-License-Identifier: GPL-3.0-or-later */
/* In double precision: the modes' energy is what is left when entries near 1 cancel to 1e-7. */
#include "linalg/galerkin.h"

#include <string.h>

enum {
    SIDE = MATTING_TILE_SIDE,
    AREA = MATTING_TILE_AREA,
};

typedef struct {
    const MattingStencil *stencil;
    const MattingBlockMatrix *blocks;
    const MattingBasis *bases;
    MattingBlockMatrix *coarse;
} Projection;

/* P at one pixel of a tile. */
MATTING_INLINE Double4 basis_at(const MattingBasis *basis, size_t pixel)
{
    const MattingTile *vectors = basis->vectors;
    return matting_widen((Float4){vectors[0].values[pixel], vectors[1].values[pixel],
                                  vectors[2].values[pixel], vectors[3].values[pixel]});
}

/* The positions in a tile, along one axis, that come within `reach` of the tile `shift` pixels on,
 * if they span `length` from there. */
MATTING_INLINE MattingSpan within_reach(ptrdiff_t shift, ptrdiff_t length, ptrdiff_t reach)
{
    return (MattingSpan){(size_t)CLAMP(shift - reach, 0, SIDE),
                         (size_t)CLAMP(shift + length + reach, 0, SIDE)};
}

/* Σ Pᵢ wᵢⱼ Pⱼᵀ over the pixels i of one tile and j of another, (right, down) pixels away. */
MATTING_INLINE MattingBlock couple(const MattingTile *weights, ptrdiff_t reach,
                                   const Double4 own[AREA], const MattingBasis *other,
                                   ptrdiff_t right, ptrdiff_t down)
{
    const MattingTile *middle = weights + reach * (2 * reach + 2);
    const MattingSpan columns = within_reach(-right, SIDE, reach);
    const MattingSpan rows = within_reach(-down, SIDE, reach);
    MattingBlock block = {0};
#pragma GCC unroll 4
    for (size_t v = rows.first; v < rows.end; v++)
#pragma GCC unroll 4
        for (size_t u = columns.first; u < columns.end; u++) {
            const ptrdiff_t to_x = right + (ptrdiff_t)u, to_y = down + (ptrdiff_t)v;
            const MattingSpan xs = within_reach(to_x, 1, reach), ys = within_reach(to_y, 1, reach);
            Double4 sum = {0};
#pragma GCC unroll 4
            for (size_t y = ys.first; y < ys.end; y++)
#pragma GCC unroll 4
                for (size_t x = xs.first; x < xs.end; x++) {
                    const ptrdiff_t offset =
                        (to_y - (ptrdiff_t)y) * (2 * reach + 1) + to_x - (ptrdiff_t)x;
                    sum -= (double)middle[offset].values[y * SIDE + x] * own[y * SIDE + x];
                }
#pragma GCC unroll 4
            for (size_t k = 0; k < 4; k++)
                block.columns[k] += sum * (double)other->vectors[k].values[v * SIDE + u];
        }
    return block;
}

/* couple() took g for a weight to the pixel itself, so the diagonal to add is 2g + Σ w. */
MATTING_INLINE void add_diagonal(MattingBlock *block, const MattingTile *weights, size_t area,
                                 const Double4 own[AREA])
{
    for (size_t y = 0; y < SIDE; y++) {
        Double4 diagonal = matting_widen(weights[area / 2].rows[y]);
        for (size_t offset = 0; offset < area; offset++)
            diagonal += matting_widen(weights[offset].rows[y]);
        for (size_t x = 0; x < SIDE; x++)
            for (size_t k = 0; k < 4; k++)
                block->columns[k] += own[y * SIDE + x] * (diagonal[x] * own[y * SIDE + x][k]);
    }
}

/* Finds the blocks from the middle on, and mirrors them into the neighbours' rows. */
MATTING_INLINE void project_tile(const Projection *task, size_t tile, size_t reach)
{
    const MattingGrid *grid = &task->stencil->grid;
    const size_t tiles = (reach + SIDE - 1) / SIDE, side = 2 * tiles + 1, last = side * side - 1;
    const MattingTile *weights = matting_stencil_weights(task->stencil, tile);
    MattingBlock *row = matting_block_row(task->coarse, tile);
    Double4 own[AREA];
    for (size_t i = 0; i < AREA; i++)
        own[i] = basis_at(&task->bases[tile], i);

#pragma GCC unroll 9
    for (size_t slot = 0; slot <= last; slot++) {
        const size_t u = slot % side, v = slot / side;
        const size_t other = matting_grid_neighbour(grid, grid->cells[tile], u, v);
        if (other == grid->count) {
            row[slot] = (MattingBlock){0};
        } else if (slot >= last / 2) {
            row[slot] = couple(weights, (ptrdiff_t)reach, own, &task->bases[other],
                               SIDE * ((ptrdiff_t)u - (ptrdiff_t)tiles),
                               SIDE * ((ptrdiff_t)v - (ptrdiff_t)tiles));
            if (other != tile)
                matting_block_row(task->coarse, other)[last - slot] =
                    matting_block_transpose(&row[slot]);
        }
    }
    add_diagonal(&row[last / 2], weights, (2 * reach + 1) * (2 * reach + 1), own);
}

MATTING_VECTORISED static void project_stencil_span(const void *data, MattingSpan span)
{
    const Projection *task = data;
    for (size_t tile = span.first; tile < span.end; tile++)
        if (task->stencil->reach == 2) /* as a constant, it lets the loops unroll */
            project_tile(task, tile, 2);
        else
            project_tile(task, tile, task->stencil->reach);
}

void matting_galerkin_from_stencil(const MattingStencil *fine, const MattingBasis *bases,
                                   MattingBlockMatrix *coarse)
{
    matting_grid_for_each(&fine->grid, project_stencil_span,
                          &(Projection){.stencil = fine, .bases = bases, .coarse = coarse});
}

/* The part of P that gives one fine cell. */
MATTING_INLINE MattingBlock child_basis(const Projection *task, MattingCell child)
{
    const MattingBasis *basis =
        &task->bases[matting_grid_at(task->coarse->grid, child.x / 2, child.y / 2)];
    MattingBlock block;
    for (size_t k = 0; k < 4; k++)
        block.columns[k] = matting_widen(basis->vectors[k].rows[child.y % 2 * 2 + child.x % 2]);
    return block;
}

MATTING_INLINE void project_child(const Projection *task, size_t child, MattingBlock *coarse_row)
{
    const MattingGrid *fine = task->blocks->grid, *coarse = task->coarse->grid;
    const MattingCell cell = fine->cells[child];
    const MattingBlock own = child_basis(task, cell), left = matting_block_transpose(&own);
    const MattingBlock *block = matting_block_row(task->blocks, child);
    for (size_t v = 0; v < matting_grid_side(fine); v++)
        for (size_t u = 0; u < matting_grid_side(fine); u++, block++) {
            const size_t other = matting_grid_neighbour(fine, cell, u, v);
            if (other == fine->count)
                continue;
            const MattingCell to = fine->cells[other];
            const MattingBlock right = child_basis(task, to);
            const MattingBlock half = matting_block_multiply(block, &right);
            MattingBlock *sum =
                &coarse_row[(to.y / 2 + coarse->reach - cell.y / 2) * matting_grid_side(coarse) +
                            to.x / 2 + coarse->reach - cell.x / 2];
            for (size_t k = 0; k < 4; k++)
                sum->columns[k] += matting_block_apply(&left, &half.columns[k]);
        }
}

MATTING_VECTORISED static void project_blocks_span(const void *data, MattingSpan span)
{
    const Projection *task = data;
    const MattingGrid *fine = task->blocks->grid, *coarse = task->coarse->grid;
    for (size_t cell = span.first; cell < span.end; cell++) {
        MattingBlock *row = matting_block_row(task->coarse, cell);
        memset(row, 0, matting_block_row_length(coarse) * sizeof *row);
        for (size_t corner = 0; corner < 4; corner++) {
            const size_t child = matting_grid_child(fine, coarse->cells[cell], corner);
            if (child < fine->count)
                project_child(task, child, row);
        }
    }
}

void matting_galerkin_from_blocks(const MattingBlockMatrix *fine, const MattingBasis *bases,
                                  MattingBlockMatrix *coarse)
{
    matting_grid_for_each(coarse->grid, project_blocks_span,
                          &(Projection){.blocks = fine, .bases = bases, .coarse = coarse});
}
