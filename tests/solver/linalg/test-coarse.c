/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "linalg/coarse.h"
#include "linalg/galerkin.h"
#include "support/laplacian.h"
#include "support/scene.h"
#include "support/suite.h"

static const size_t windows[] = {3, 5, 7, 9};

typedef struct {
    double residual; /* relative, and measured on the pixels: so the projection is tested too */
    double energy;   /* 2 bᵀx − xᵀA x, which the exact solution maximises */
} CoarseSolve;

static CoarseSolve coarse_solve(size_t window, double budget)
{
    g_autoptr(Scene) scene = scene_new(150, 110, 4);
    g_autoptr(MattingLaplacian) laplacian = whole_laplacian(scene->photo, window, 1e-5);
    const MattingGrid *grid = &laplacian->stencil.grid;
    MattingBasis *bases = laplacian->modes;
    g_autofree MattingModes *modes = g_new(MattingModes, grid->count);
    g_autofree MattingBlock *blocks =
        g_new(MattingBlock, grid->count * matting_block_row_length(grid));
    g_autofree Double4 *b = g_new0(Double4, grid->count), *x = g_new0(Double4, grid->count + 1);
    for (size_t tile = 0; tile < grid->count; tile++) {
        matting_tile_add(matting_stencil_ground(&laplacian->stencil, tile), 0.01f,
                         &bases[tile].vectors[0]);
        modes[tile] = matting_basis_orthonormalise(&bases[tile]);
        b[tile][0] = sin((double)tile);
    }
    g_autofree Double4 *wanted = g_memdup2(b, grid->count * sizeof *b);
    MattingBlockMatrix matrix = {grid, blocks};
    matting_galerkin_from_stencil(&laplacian->stencil, bases, &matrix);
    matting_coarse_solve(matting_coarse_new(&matrix, modes, budget, &laplacian->arena, NULL), b, x);

    MattingTile *fine = new_vector(laplacian), *product = new_vector(laplacian);
    for (size_t tile = 0; tile < grid->count; tile++)
        matting_basis_prolong(&bases[tile], x[tile], &fine[tile]);
    double energy = -matting_stencil_apply(&laplacian->stencil, fine, product);
    double left = 0, before = 0;
    for (size_t tile = 0; tile < grid->count; tile++) {
        const Double4 residual =
            wanted[tile] - matting_basis_restrict(&bases[tile], &product[tile]);
        energy += 2 * matting_dot4(wanted[tile], x[tile]);
        left += matting_dot4(residual, residual);
        before += matting_dot4(wanted[tile], wanted[tile]);
    }
    return (CoarseSolve){sqrt(left / before), energy};
}

START_TEST(factored_coarse_level_is_exact)
{
    ck_assert_double_lt(coarse_solve(windows[_i], INFINITY).residual, 1e-3);
}
END_TEST

START_TEST(deeper_levels_solve_roughly)
{
    const double share =
        coarse_solve(windows[_i], 1000).energy / coarse_solve(windows[_i], INFINITY).energy;
    ck_assert_double_gt(share, 0.8);
    ck_assert_double_lt(share, 0.9999);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, factored_coarse_level_is_exact, 0, 4);
    tcase_add_loop_test(tests, deeper_levels_solve_roughly, 0, 4);
}
