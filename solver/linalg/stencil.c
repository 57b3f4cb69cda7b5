/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "linalg/stencil.h"

enum {
    SIDE = MATTING_TILE_SIDE,
    AREA = MATTING_TILE_AREA,
    MAX_PATCH_SIDE = SIDE + 2 * MATTING_STENCIL_MAX_REACH,
    USUAL_REACH = 2, /* that of 3 × 3 windows */
};

MattingTile *matting_stencil_new_vector(const MattingStencil *stencil, MattingArena *arena,
                                        GError **error)
{
    return matting_arena_new(arena, MattingTile, stencil->grid.count + 1, error);
}

MATTING_INLINE Float8 join(Float4 low, Float4 high)
{
    return __builtin_shufflevector(low, high, 0, 1, 2, 3, 4, 5, 6, 7);
}

/* A x on one tile, for any reach. */
MATTING_INLINE MattingTile wide_product(const MattingStencil *stencil, size_t tile,
                                        const MattingTile *x)
{
    const MattingGrid *grid = &stencil->grid;
    float patch[MAX_PATCH_SIDE][MAX_PATCH_SIDE];
    for (size_t v = 0; v < matting_grid_side(grid); v++)
        for (size_t u = 0; u < matting_grid_side(grid); u++) {
            const MattingTile *near = &x[matting_grid_neighbour(grid, grid->cells[tile], u, v)];
            for (size_t row = 0; row < SIDE; row++)
                *(Float4 *)&patch[v * SIDE + row][u * SIDE] = near->rows[row];
        }

    const size_t first = grid->reach * SIDE - stencil->reach, last = first + 2 * stencil->reach;
    MattingTile product;
    for (size_t half = 0; half < 2; half++) {
        const MattingTile *weight = matting_stencil_weights(stencil, tile);
        const Float8 own = x[tile].halves[half];
        Float8 sum = matting_stencil_ground(stencil, tile)->halves[half] * own;
        for (size_t v = first + 2 * half; v <= last + 2 * half; v++)
            for (size_t u = first; u <= last; u++, weight++)
                sum += weight->halves[half] *
                       (own - join(*(Float4 *)&patch[v][u], *(Float4 *)&patch[v + 1][u]));
        product.halves[half] = sum;
    }
    return product;
}

/* The terms of one row of the 5 × 5 square, for half a tile. `rows` are the two rows of pixels that
 * it meets, in the tile to the left, its own, and the tile to the right. */
MATTING_INLINE Float8 row_terms(const MattingTile *weights, size_t half, Float8 own,
                                const Float8 rows[3])
{
    const Float8 left = rows[0], middle = rows[1], right = rows[2];
    const Float8 shifted[] = {
        __builtin_shufflevector(left, middle, 2, 3, 8, 9, 6, 7, 12, 13),
        __builtin_shufflevector(left, middle, 3, 8, 9, 10, 7, 12, 13, 14),
        middle,
        __builtin_shufflevector(middle, right, 1, 2, 3, 8, 5, 6, 7, 12),
        __builtin_shufflevector(middle, right, 2, 3, 8, 9, 6, 7, 12, 13),
    };
    Float8 sum = {0};
#pragma GCC unroll 5
    for (size_t u = 0; u < 5; u++)
        sum += weights[u].halves[half] * (own - shifted[u]);
    return sum;
}

/* The same for USUAL_REACH, wholly in registers. */
MATTING_INLINE MattingTile usual_product(const MattingStencil *stencil, size_t tile,
                                         const MattingTile *x)
{
    const MattingGrid *grid = &stencil->grid;
    const MattingCell cell = grid->cells[tile];
    Float8 rows[7][3]; /* pairs of rows, starting from two above the tile */
#pragma GCC unroll 3
    for (size_t u = 0; u < 3; u++) {
        const MattingTile *level = &x[matting_grid_neighbour(grid, cell, u, 1)];
        rows[0][u] = x[matting_grid_neighbour(grid, cell, u, 0)].halves[1];
        rows[2][u] = level->halves[0];
        rows[4][u] = level->halves[1];
        rows[6][u] = x[matting_grid_neighbour(grid, cell, u, 2)].halves[0];
#pragma GCC unroll 3
        for (size_t v = 1; v < 7; v += 2)
            rows[v][u] =
                __builtin_shufflevector(rows[v - 1][u], rows[v + 1][u], 4, 5, 6, 7, 8, 9, 10, 11);
    }

    const MattingTile *weights = stencil->weights + 25 * tile;
    MattingTile product;
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; half++) {
        const Float8 own = rows[2 + 2 * half][1];
        Float8 sum = weights[12].halves[half] * own;
#pragma GCC unroll 5
        for (size_t v = 0; v < 5; v++)
            sum += row_terms(weights + 5 * v, half, own, rows[v + 2 * half]);
        product.halves[half] = sum;
    }
    return product;
}

MATTING_INLINE MattingTile tile_product(const MattingStencil *stencil, size_t tile,
                                        const MattingTile *x)
{
    return stencil->reach == USUAL_REACH ? usual_product(stencil, tile, x)
                                         : wide_product(stencil, tile, x);
}

typedef struct {
    const MattingStencil *stencil;
    const MattingTile *x;
    MattingTile *product;
} Product;

MATTING_VECTORISED static MattingTally apply_span(const void *data, MattingSpan span)
{
    const Product task = *(const Product *)data;
    const MattingStencil stencil = *task.stencil;
    double energy = 0;
    for (size_t tile = span.first; tile < span.end; tile++) {
        const MattingTile product = tile_product(&stencil, tile, task.x);
        task.product[tile].halves[0] = product.halves[0];
        task.product[tile].halves[1] = product.halves[1];
        energy += matting_tile_dot(&product, &task.x[tile]);
    }
    return (MattingTally){.sums = {energy}};
}

double matting_stencil_apply(const MattingStencil *stencil, const MattingTile *x,
                             MattingTile *product)
{
    return matting_grid_tally(&stencil->grid, apply_span, &(Product){stencil, x, product}).sums[0];
}

/* The block of the matrix that couples a tile to itself. */
MATTING_INLINE void read_block(const MattingStencil *stencil, size_t tile, MattingTile block[AREA])
{
    /* Keeps blocks that are singular to single precision on the safe side. */
    const float margin = 1 + 4e-6f;
    const MattingTile *weights = matting_stencil_weights(stencil, tile);
    const size_t reach = stencil->reach, side = 2 * reach + 1;
    MattingTile diagonal = {0};
    for (size_t offset = 0; offset < side * side; offset++)
        matting_tile_add(&diagonal, margin, &weights[offset]);

    for (size_t i = 0; i < AREA; i++) {
        const size_t x = i % SIDE, y = i / SIDE;
        block[i] = (MattingTile){0};
        for (size_t v = MAX(y, reach) - reach; v < MIN(y + reach + 1, SIDE); v++)
            for (size_t u = MAX(x, reach) - reach; u < MIN(x + reach + 1, SIDE); u++)
                block[i].values[v * SIDE + u] =
                    -weights[(v + reach - y) * side + u + reach - x].values[i];
        block[i].values[i] = diagonal.values[i];
    }
}

/* Gauss-Jordan in place. Known pixels, whose rows are empty, get empty rows. */
MATTING_INLINE void invert_block(MattingTile block[AREA])
{
    static const float units[2 * AREA] = {[AREA] = 1};
    for (size_t k = 0; k < AREA; k++) {
        const float pivot = block[k].values[k], inverse = pivot > 1e-12f ? 1 / pivot : 0;
        const Float8 *unit = (const Float8 *)&units[AREA - k];
        const Float8 keep[] = {1 - unit[0], 1 - unit[1]};
        const Float8 row[] = {(block[k].halves[0] * keep[0] + unit[0]) * inverse,
                              (block[k].halves[1] * keep[1] + unit[1]) * inverse};
        for (size_t i = 0; i < AREA; i++) {
            const float factor = block[i].values[k];
            for (size_t half = 0; half < 2; half++)
                block[i].halves[half] = block[i].halves[half] * keep[half] - factor * row[half];
        }
        block[k].halves[0] = row[0];
        block[k].halves[1] = row[1];
    }
}

typedef struct {
    const MattingStencil *stencil;
    MattingTileInverse *inverses;
} Inversion;

MATTING_VECTORISED static void invert_span(const void *data, MattingSpan span)
{
    const Inversion *task = data;
    for (size_t tile = span.first; tile < span.end; tile++) {
        read_block(task->stencil, tile, task->inverses[tile].columns);
        invert_block(task->inverses[tile].columns);
    }
}

void matting_stencil_invert_tiles(const MattingStencil *stencil, MattingTileInverse *inverses)
{
    matting_grid_for_each(&stencil->grid, invert_span, &(Inversion){stencil, inverses});
}

typedef struct {
    const MattingStencil *stencil;
    const MattingTileInverse *inverses;
    const MattingTile *b;
    MattingTile *x;
    gboolean backwards;
} Relaxation;

MATTING_VECTORISED static void relax_span(const void *data, MattingSpan span)
{
    const Relaxation task = *(const Relaxation *)data;
    const MattingStencil stencil = *task.stencil;
    for (size_t step = 0; step < span.end - span.first; step++) {
        const size_t tile = task.backwards ? span.end - 1 - step : span.first + step;
        MattingTile excess = tile_product(&stencil, tile, task.x);
        matting_tile_add(&excess, -1, &task.b[tile]);
        MattingTile sums[2] = {0}; /* two, to halve the chain of additions */
#pragma GCC unroll 16
        for (size_t i = 0; i < AREA; i++)
            matting_tile_add(&sums[i % 2], excess.values[i], &task.inverses[tile].columns[i]);
        matting_tile_add(&sums[0], 1, &sums[1]);
        matting_tile_add(&task.x[tile], -1, &sums[0]);
    }
}

void matting_stencil_relax(const MattingStencil *stencil, const MattingTileInverse *inverses,
                           const MattingTile *b, MattingTile *x, gboolean backwards)
{
    matting_grid_sweep(&stencil->grid, backwards, relax_span,
                       &(Relaxation){stencil, inverses, b, x, backwards});
}
