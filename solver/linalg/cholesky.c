/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Left-looking, by blocks, with the pieces of the dissection in parallel.
 *
 * The factor is found in double precision and then kept in single. Rounding L disturbs an
 * eigenvalue λ only by about 1e-7 √λ, where rounding A would disturb it by 1e-7. */
#include "linalg/cholesky.h"

#include "linalg/tile.h"

#include <omp.h>

typedef struct {
    Float4 columns[4];
} PackedBlock;

struct MattingCholesky {
    const MattingPattern *pattern;
    MattingBlock *inverse_diagonal;
    /* Twice, so that both substitutions read memory in order and write only their own unknown. */
    PackedBlock *by_rows, *transposed_by_columns;
    Double4 *y; /* by place */
};

/* Runs over all the pieces, each after its children, or else each before them. */
static void for_each_piece(const MattingPattern *pattern, gboolean parents_first,
                           MattingSpanFunc function, const void *data)
{
#pragma omp parallel
    for (size_t step = 0; step <= MATTING_DISSECTION_DEPTH; step++) {
        const size_t first = (size_t)1 << (parents_first ? step : MATTING_DISSECTION_DEPTH - step);
#pragma omp for schedule(dynamic)
        for (size_t piece = first; piece < 2 * first; piece++)
            function(data, pattern->dissection.pieces[piece]);
    }
}

typedef struct {
    MattingCholesky *cholesky;
    const MattingBlockMatrix *matrix;
    MattingBlock *factor; /* column by column */
    guint32 *slots;       /* for each thread and row, its entry in the column at hand */
} Factoring;

/* Starts a column of the factor as that of the matrix, and gives the diagonal block. */
MATTING_INLINE MattingBlock load_column(const Factoring *task, size_t column, guint32 *slots)
{
    const MattingPattern *pattern = task->cholesky->pattern;
    for (size_t e = pattern->column_starts[column]; e < pattern->column_starts[column + 1]; e++) {
        slots[pattern->rows[e]] = (guint32)e;
        task->factor[e] = (MattingBlock){0};
    }

    const MattingGrid *grid = task->matrix->grid;
    const size_t cell = pattern->dissection.order[column], side = matting_grid_side(grid);
    const MattingBlock *blocks = matting_block_row(task->matrix, cell);
    for (size_t v = 0; v < side; v++)
        for (size_t u = 0; u < side; u++) {
            const size_t row =
                pattern->places[matting_grid_neighbour(grid, grid->cells[cell], u, v)];
            if (row > column && row < grid->count)
                task->factor[slots[row]] = matting_block_transpose(&blocks[v * side + u]);
        }
    return blocks[side * side / 2];
}

/* target −= left · right */
MATTING_INLINE void subtract_product(MattingBlock *restrict target, const MattingBlock *left,
                                     const double right[16])
{
    const Double4 columns[] = {left->columns[0], left->columns[1], left->columns[2],
                               left->columns[3]};
#pragma GCC unroll 4
    for (size_t c = 0; c < 4; c++) {
        Double4 sum = target->columns[c];
#pragma GCC unroll 4
        for (size_t k = 0; k < 4; k++)
            sum -= columns[k] * right[4 * k + c];
        target->columns[c] = sum;
    }
}

MATTING_INLINE PackedBlock pack(const MattingBlock *block)
{
    PackedBlock packed;
    for (size_t c = 0; c < 4; c++)
        packed.columns[c] = matting_narrow(block->columns[c]);
    return packed;
}

MATTING_VECTORISED static void factor_span(const void *data, MattingSpan span)
{
    const Factoring task = *(const Factoring *)data;
    MattingCholesky *cholesky = task.cholesky;
    const MattingPattern pattern = *cholesky->pattern;
    guint32 *slots = task.slots + (size_t)omp_get_thread_num() * task.matrix->grid->count;

    for (size_t j = span.first; j < span.end; j++) {
        MattingBlock diagonal = load_column(&task, j, slots);
        for (size_t r = pattern.row_starts[j]; r < pattern.row_starts[j + 1]; r++) {
            const size_t own = pattern.entries[r];
            const size_t end = pattern.column_starts[pattern.columns[r] + 1];
            double transposed[16];
            memcpy(transposed, &task.factor[own], sizeof transposed);
            cholesky->by_rows[r] = pack(&task.factor[own]);
            subtract_product(&diagonal, &task.factor[own], transposed);
            for (size_t e = own + 1; e < end; e++)
                subtract_product(&task.factor[slots[pattern.rows[e]]], &task.factor[e], transposed);
        }

        cholesky->inverse_diagonal[j] = matting_block_inverse_root(&diagonal);
        const MattingBlock scale = matting_block_transpose(&cholesky->inverse_diagonal[j]);
        for (size_t e = pattern.column_starts[j]; e < pattern.column_starts[j + 1]; e++) {
            task.factor[e] = matting_block_multiply(&task.factor[e], &scale);
            const MattingBlock transpose = matting_block_transpose(&task.factor[e]);
            cholesky->transposed_by_columns[e] = pack(&transpose);
        }
    }
}

MattingCholesky *matting_cholesky_new(const MattingBlockMatrix *matrix,
                                      const MattingPattern *pattern, MattingArena *arena,
                                      GError **error)
{
    const size_t count = matrix->grid->count, entries = pattern->row_starts[count];
    MattingCholesky *cholesky = matting_arena_new(arena, MattingCholesky, 1, error);
    if (!cholesky)
        return NULL;
    *cholesky = (MattingCholesky){
        .pattern = pattern,
        .inverse_diagonal = matting_arena_new(arena, MattingBlock, count, error),
        .by_rows = matting_arena_new(arena, PackedBlock, entries, error),
        .transposed_by_columns = matting_arena_new(arena, PackedBlock, entries, error),
        .y = matting_arena_new(arena, Double4, count, error),
    };
    g_autofree MattingBlock *factor = matting_new(MattingBlock, entries, error);
    guint32 *slots =
        matting_arena_new(arena, guint32, count * (size_t)omp_get_max_threads(), error);
    if (arena->failed || !factor)
        return NULL;
    for_each_piece(pattern, FALSE, factor_span, &(Factoring){cholesky, matrix, factor, slots});
    return cholesky;
}

/* Σ blocks[e] · y[places[e]], over starts[0] ≤ e < starts[1], in the direction that the caller
 * moves in */
MATTING_INLINE Double4 sparse_product(const PackedBlock *blocks, const guint32 *places,
                                      const size_t starts[2], const Double4 *y, gboolean backwards)
{
    Double4 sums[4] = {0};
    for (size_t step = 0; step < starts[1] - starts[0]; step++) {
        const size_t e = backwards ? starts[1] - 1 - step : starts[0] + step;
        const double *values = (const double *)&y[places[e]];
#pragma GCC unroll 4
        for (size_t c = 0; c < 4; c++)
            sums[c] += matting_widen(blocks[e].columns[c]) * values[c];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

typedef struct {
    MattingCholesky *cholesky;
    const Double4 *b;
    Double4 *x;
} Solving;

MATTING_VECTORISED static void forward_span(const void *data, MattingSpan span)
{
    const Solving *task = data;
    const MattingCholesky *cholesky = task->cholesky;
    const MattingPattern *pattern = cholesky->pattern;
    for (size_t i = span.first; i < span.end; i++) {
        const Double4 rest = task->b[pattern->dissection.order[i]] -
                             sparse_product(cholesky->by_rows, pattern->columns,
                                            &pattern->row_starts[i], cholesky->y, FALSE);
        cholesky->y[i] = matting_block_apply(&cholesky->inverse_diagonal[i], &rest);
    }
}

MATTING_VECTORISED static void backward_span(const void *data, MattingSpan span)
{
    const Solving *task = data;
    const MattingCholesky *cholesky = task->cholesky;
    const MattingPattern *pattern = cholesky->pattern;
    for (size_t j = span.end; j-- > span.first;) {
        const Double4 rest =
            cholesky->y[j] - sparse_product(cholesky->transposed_by_columns, pattern->rows,
                                            &pattern->column_starts[j], cholesky->y, TRUE);
        const MattingBlock inverse = matting_block_transpose(&cholesky->inverse_diagonal[j]);
        task->x[pattern->dissection.order[j]] = cholesky->y[j] =
            matting_block_apply(&inverse, &rest);
    }
}

void matting_cholesky_solve(MattingCholesky *cholesky, const Double4 *b, Double4 *x)
{
    const Solving task = {cholesky, b, x};
    for_each_piece(cholesky->pattern, FALSE, forward_span, &task);
    for_each_piece(cholesky->pattern, TRUE, backward_span, &task);
}
