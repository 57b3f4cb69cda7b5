/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "linalg/multigrid.h"

#include "linalg/coarse.h"
#include "linalg/galerkin.h"

#include <string.h>

struct MattingMultigrid {
    MattingArena arena;
    const MattingStencil *stencil;
    MattingTileInverse *inverses;
    MattingBasis *bases;
    MattingTile *product;
    MattingBlockMatrix coarse_matrix;
    Double4 *coarse_b, *coarse_x;
    MattingCoarse *coarse;
};

typedef struct {
    MattingBasis *bases;
    const MattingBasis *modes;
    MattingModes *coarse_modes;
} Orthonormalising;

MATTING_VECTORISED static void orthonormalise_span(const void *data, MattingSpan span)
{
    const Orthonormalising *task = data;
    for (size_t tile = span.first; tile < span.end; tile++) {
        task->bases[tile] = task->modes[tile];
        task->coarse_modes[tile] = matting_basis_orthonormalise(&task->bases[tile]);
    }
}

/* A factor may cost about as much as the iterations that it saves. */
static double factor_budget(const MattingStencil *stencil)
{
    const double products_per_weight = 30;
    return products_per_weight * (double)(stencil->grid.count * matting_stencil_area(stencil));
}

MattingMultigrid *matting_multigrid_new(const MattingStencil *stencil, const MattingBasis *modes,
                                        MattingProgress progress, GError **error)
{
    const MattingGrid *grid = &stencil->grid;
    g_autoptr(MattingMultigrid) multigrid = g_new0(MattingMultigrid, 1);
    MattingArena *arena = &multigrid->arena;
    multigrid->stencil = stencil;
    multigrid->inverses = matting_arena_new(arena, MattingTileInverse, grid->count, error);
    multigrid->bases = matting_arena_new(arena, MattingBasis, grid->count, error);
    multigrid->product = matting_stencil_new_vector(stencil, arena, error);
    multigrid->coarse_matrix = (MattingBlockMatrix){
        grid, matting_arena_new(arena, MattingBlock, grid->count * matting_block_row_length(grid),
                                error)};
    multigrid->coarse_b = matting_arena_new(arena, Double4, grid->count, error);
    multigrid->coarse_x = matting_arena_new(arena, Double4, grid->count + 1, error);
    MattingModes *coarse_modes = matting_arena_new(arena, MattingModes, grid->count, error);
    if (arena->failed)
        return NULL;

    matting_stencil_invert_tiles(stencil, multigrid->inverses);
    if (!matting_progress_report(progress, 0.2, error))
        return NULL;
    matting_grid_for_each(grid, orthonormalise_span,
                          &(Orthonormalising){multigrid->bases, modes, coarse_modes});
    matting_galerkin_from_stencil(stencil, multigrid->bases, &multigrid->coarse_matrix);
    if (!matting_progress_report(progress, 0.4, error))
        return NULL;
    multigrid->coarse = matting_coarse_new(&multigrid->coarse_matrix, coarse_modes,
                                           factor_budget(stencil), arena, error);
    return multigrid->coarse ? g_steal_pointer(&multigrid) : NULL;
}

void matting_multigrid_free(MattingMultigrid *multigrid)
{
    if (multigrid)
        matting_arena_clear(&multigrid->arena);
    g_free(multigrid);
}

typedef struct {
    const MattingMultigrid *multigrid;
    const MattingTile *b;
    MattingTile *x;
} Transfer;

MATTING_VECTORISED static void restrict_span(const void *data, MattingSpan span)
{
    const Transfer *task = data;
    const MattingMultigrid *multigrid = task->multigrid;
    for (size_t tile = span.first; tile < span.end; tile++) {
        MattingTile residual = task->b[tile];
        matting_tile_add(&residual, -1, &multigrid->product[tile]);
        multigrid->coarse_b[tile] = matting_basis_restrict(&multigrid->bases[tile], &residual);
    }
}

MATTING_VECTORISED static void prolong_span(const void *data, MattingSpan span)
{
    const Transfer *task = data;
    const MattingMultigrid *multigrid = task->multigrid;
    for (size_t tile = span.first; tile < span.end; tile++)
        matting_basis_prolong(&multigrid->bases[tile], multigrid->coarse_x[tile], &task->x[tile]);
}

void matting_multigrid_apply(MattingMultigrid *multigrid, const MattingTile *b, MattingTile *x)
{
    const MattingStencil *stencil = multigrid->stencil;
    const Transfer transfer = {multigrid, b, x};
    memset(x, 0, stencil->grid.count * sizeof *x);
    matting_stencil_relax(stencil, multigrid->inverses, b, x, FALSE);
    matting_stencil_apply(stencil, x, multigrid->product);
    matting_grid_for_each(&stencil->grid, restrict_span, &transfer);
    matting_coarse_solve(multigrid->coarse, multigrid->coarse_b, multigrid->coarse_x);
    matting_grid_for_each(&stencil->grid, prolong_span, &transfer);
    matting_stencil_relax(stencil, multigrid->inverses, b, x, TRUE);
}
