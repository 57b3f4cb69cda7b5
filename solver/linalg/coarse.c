/* SPDX-License-Identifier: GPL-3.0-or-later */
// NOLINTBEGIN(misc-no-recursion): one call for each level, and each level halves the grid.
#include "linalg/coarse.h"

#include "linalg/cholesky.h"
#include "linalg/galerkin.h"

#include <string.h>

struct MattingCoarse {
    const MattingBlockMatrix *matrix;

    MattingPattern pattern;
    MattingCholesky *cholesky;

    /* Where there is no factor: */
    MattingBlock *inverse_diagonal;
    Double4 *second, *product;
    MattingGrid next_grid;
    MattingBlockMatrix next_matrix;
    MattingBasis *bases;
    Double4 *next_b, *next_x;
    MattingCoarse *next;
};

/* What a loop over a level works on. */
typedef struct {
    const MattingCoarse *level;
    Double4 *b, *x;
    gboolean backwards;
} Pass;

MATTING_INLINE Double4 row_product(const MattingBlockMatrix *matrix, size_t cell, const Double4 *x)
{
    const MattingGrid *grid = matrix->grid;
    const MattingBlock *block = matting_block_row(matrix, cell);
    Double4 sum = {0};
    for (size_t v = 0; v < matting_grid_side(grid); v++)
        for (size_t u = 0; u < matting_grid_side(grid); u++, block++)
            sum += matting_block_apply(block,
                                       &x[matting_grid_neighbour(grid, grid->cells[cell], u, v)]);
    return sum;
}

MATTING_VECTORISED static void relax_span(const void *data, MattingSpan span)
{
    const Pass *pass = data;
    for (size_t step = 0; step < span.end - span.first; step++) {
        const size_t cell = pass->backwards ? span.end - 1 - step : span.first + step;
        const Double4 residual = pass->b[cell] - row_product(pass->level->matrix, cell, pass->x);
        pass->x[cell] += matting_block_apply(&pass->level->inverse_diagonal[cell], &residual);
    }
}

MATTING_VECTORISED static void restrict_span(const void *data, MattingSpan span)
{
    const Pass *pass = data;
    const MattingCoarse *level = pass->level;
    const MattingGrid *grid = level->matrix->grid;
    for (size_t parent = span.first; parent < span.end; parent++) {
        MattingTile residual = {0};
        for (size_t corner = 0; corner < 4; corner++) {
            const size_t cell = matting_grid_child(grid, level->next_grid.cells[parent], corner);
            if (cell < grid->count)
                residual.rows[corner] =
                    matting_narrow(pass->b[cell] - row_product(level->matrix, cell, pass->x));
        }
        level->next_b[parent] = matting_basis_restrict(&level->bases[parent], &residual);
    }
}

MATTING_VECTORISED static void prolong_span(const void *data, MattingSpan span)
{
    const Pass *pass = data;
    const MattingCoarse *level = pass->level;
    const MattingGrid *grid = level->matrix->grid;
    for (size_t parent = span.first; parent < span.end; parent++) {
        MattingTile correction = {0};
        matting_basis_prolong(&level->bases[parent], level->next_x[parent], &correction);
        for (size_t corner = 0; corner < 4; corner++) {
            const size_t cell = matting_grid_child(grid, level->next_grid.cells[parent], corner);
            if (cell < grid->count)
                pass->x[cell] += matting_widen(correction.rows[corner]);
        }
    }
}

/* product = A x, with the sums xᵀ A x and xᵀ b. */
MATTING_VECTORISED static MattingTally apply_span(const void *data, MattingSpan span)
{
    const Pass *pass = data;
    MattingTally tally = {0};
    for (size_t cell = span.first; cell < span.end; cell++) {
        pass->level->product[cell] = row_product(pass->level->matrix, cell, pass->x);
        tally.sums[0] += matting_dot4(pass->x[cell], pass->level->product[cell]);
        tally.sums[1] += matting_dot4(pass->x[cell], pass->b[cell]);
    }
    return tally;
}

/* Smooths, corrects from the next level and smooths again. Returns xᵀ A x and xᵀ b. */
static MattingTally cycle(const MattingCoarse *level, Double4 *b, Double4 *x)
{
    const MattingGrid *grid = level->matrix->grid;
    const Pass down = {level, b, x, FALSE}, up = {level, b, x, TRUE};
    memset(x, 0, grid->count * sizeof *x);
    matting_grid_sweep(grid, FALSE, relax_span, &down);
    matting_grid_for_each(&level->next_grid, restrict_span, &down);
    matting_coarse_solve(level->next, level->next_b, level->next_x);
    matting_grid_for_each(&level->next_grid, prolong_span, &up);
    matting_grid_sweep(grid, TRUE, relax_span, &up);
    return matting_grid_tally(grid, apply_span, &up);
}

static double ratio_or_zero(double dividend, double divisor)
{
    return divisor > 0 ? dividend / divisor : 0;
}

/* Two steps of conjugate gradients around the cycle: the K-cycle of Notay and Vassilevski. */
void matting_coarse_solve(MattingCoarse *level, Double4 *b, Double4 *x)
{
    if (level->cholesky) {
        matting_cholesky_solve(level->cholesky, b, x);
        return;
    }
    const size_t count = level->matrix->grid->count;
    const MattingTally first = cycle(level, b, x);
    const double first_step = ratio_or_zero(first.sums[1], first.sums[0]);
    for (size_t cell = 0; cell < count; cell++)
        b[cell] -= first_step * level->product[cell];

    const MattingTally second = cycle(level, b, level->second);
    double coupling = 0;
    for (size_t cell = 0; cell < count; cell++)
        coupling += matting_dot4(x[cell], level->product[cell]);
    const double overlap = ratio_or_zero(coupling, first.sums[0]);
    const double second_step = ratio_or_zero(second.sums[1], second.sums[0] - overlap * coupling);
    for (size_t cell = 0; cell < count; cell++)
        x[cell] =
            (first_step - overlap * second_step) * x[cell] + second_step * level->second[cell];
}

static void invert_diagonal(MattingCoarse *level)
{
    const MattingGrid *grid = level->matrix->grid;
#pragma omp parallel for
    for (size_t cell = 0; cell < grid->count; cell++) {
        const MattingBlock root = matting_block_inverse_root(
            matting_block_row(level->matrix, cell) + matting_block_row_length(grid) / 2);
        const MattingBlock transpose = matting_block_transpose(&root);
        level->inverse_diagonal[cell] = matting_block_multiply(&transpose, &root);
    }
}

static void join_modes(MattingCoarse *level, const MattingModes *modes, MattingModes *next_modes)
{
    const MattingGrid *grid = level->matrix->grid;
#pragma omp parallel for
    for (size_t parent = 0; parent < level->next_grid.count; parent++) {
        MattingBasis *basis = &level->bases[parent];
        for (size_t corner = 0; corner < 4; corner++) {
            const size_t cell = matting_grid_child(grid, level->next_grid.cells[parent], corner);
            for (size_t k = 0; k < 4; k++)
                basis->vectors[k].rows[corner] =
                    cell < grid->count ? modes[cell].modes[k] : (Float4){0};
        }
        next_modes[parent] = matting_basis_orthonormalise(basis);
    }
}

static gboolean add_next_level(MattingCoarse *level, const MattingModes *modes, double budget,
                               MattingArena *arena, GError **error)
{
    const MattingGrid *grid = level->matrix->grid, *next_grid = &level->next_grid;
    if (!matting_grid_init_coarser(&level->next_grid, grid, arena, error))
        return FALSE;
    level->inverse_diagonal = matting_arena_new(arena, MattingBlock, grid->count, error);
    level->second = matting_arena_new(arena, Double4, grid->count + 1, error);
    level->product = matting_arena_new(arena, Double4, grid->count, error);
    level->next_matrix = (MattingBlockMatrix){
        next_grid,
        matting_arena_new(arena, MattingBlock,
                          next_grid->count * matting_block_row_length(next_grid), error)};
    level->bases = matting_arena_new(arena, MattingBasis, next_grid->count, error);
    level->next_b = matting_arena_new(arena, Double4, next_grid->count, error);
    level->next_x = matting_arena_new(arena, Double4, next_grid->count + 1, error);
    MattingModes *next_modes = matting_arena_new(arena, MattingModes, next_grid->count, error);
    if (arena->failed)
        return FALSE;

    invert_diagonal(level);
    join_modes(level, modes, next_modes);
    matting_galerkin_from_blocks(level->matrix, level->bases, &level->next_matrix);
    level->next = matting_coarse_new(&level->next_matrix, next_modes, budget, arena, error);
    return level->next != NULL;
}

MattingCoarse *matting_coarse_new(const MattingBlockMatrix *matrix, const MattingModes *modes,
                                  double budget, MattingArena *arena, GError **error)
{
    MattingCoarse *level = matting_arena_new(arena, MattingCoarse, 1, error);
    if (!level || !matting_pattern_init(&level->pattern, matrix->grid, budget, arena, error))
        return NULL;
    level->matrix = matrix;
    if (isinf(level->pattern.work))
        return add_next_level(level, modes, budget, arena, error) ? level : NULL;
    level->cholesky = matting_cholesky_new(matrix, &level->pattern, arena, error);
    return level->cholesky ? level : NULL;
}
// NOLINTEND(misc-no-recursion)
