/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Laplacian and the linear algebra under it, against dense matrices and LAPACK. */
#include "closed-form/laplacian.h"
#include "linalg/coarse.h"
#include "linalg/galerkin.h"
#include "solver/closed-form/dense.h"
#include "support/scene.h"
#include "support/suite.h"

#include <string.h>

enum {
    WIDTH = 23,
    HEIGHT = 18,
    PIXELS = WIDTH * HEIGHT,
};

static const size_t windows[] = {3, 5, 7, 9, 15};

static MattingLaplacian *whole_laplacian(const MattingImage *photo, size_t window, double epsilon)
{
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(photo->width, photo->height, NULL);
    memset(trimap->marks, MATTING_UNKNOWN, photo->width * photo->height);
    const MattingLaplacianInput input = {
        .photo = photo, .trimap = trimap, .window = window, .epsilon = epsilon, .power = 1};
    return matting_laplacian_new(&input, (MattingProgress){0}, NULL);
}

static MattingTile *new_vector(MattingLaplacian *laplacian)
{
    return matting_stencil_new_vector(&laplacian->stencil, &laplacian->arena, NULL);
}

/* Replaces x by L x, and gives xᵀ L x. */
static double multiply(MattingLaplacian *laplacian, MattingPlane *x)
{
    MattingTile *vector = new_vector(laplacian), *product = new_vector(laplacian);
    matting_laplacian_gather(laplacian, x, vector);
    const double energy = matting_stencil_apply(&laplacian->stencil, vector, product);
    matting_laplacian_scatter(laplacian, product, x);
    return energy;
}

static void assert_is_the_papers(const MattingImage *photo, size_t channels, size_t window)
{
    g_autoptr(MattingLaplacian) laplacian = whole_laplacian(photo, window, 1e-7);
    g_autofree double *dense = dense_laplacian(photo, channels, window, 1e-7);
    for (size_t i = 0; i < PIXELS; i++) {
        float column[PIXELS] = {0};
        column[i] = 1;
        multiply(laplacian, &(MattingPlane){WIDTH, HEIGHT, column});
        double worst = 0;
        for (size_t j = 0; j < PIXELS; j++)
            worst = MAX(worst, fabs(column[j] - dense[j * PIXELS + i]));
        ck_assert_double_lt(worst, 2e-6 * (double)(window * window));
    }
}

START_TEST(colour_laplacian_is_equation_12)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 1);
    assert_is_the_papers(scene->photo, 3, windows[_i]);
}
END_TEST

START_TEST(grey_laplacian_is_equation_5)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 2);
    /* Faint, so that ε matters. */
    for (MattingPixel *pixel = scene->photo->pixels; pixel < scene->photo->pixels + PIXELS; pixel++)
        pixel->r = pixel->g = pixel->b = pixel->r / 100;
    assert_is_the_papers(scene->photo, 1, windows[_i]);
}
END_TEST

START_TEST(constants_cost_nothing_and_colours_next_to_nothing)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 3);
    g_autoptr(MattingLaplacian) laplacian = whole_laplacian(scene->photo, 3, 1e-7);
    float constant[PIXELS], red[PIXELS];
    for (size_t i = 0; i < PIXELS; i++) {
        constant[i] = 0.7f;
        red[i] = scene->photo->pixels[i].r;
    }
    ck_assert_double_eq(multiply(laplacian, &(MattingPlane){WIDTH, HEIGHT, constant}), 0);
    /* a = (1, 0, 0) fits exactly, at a cost of ε in each window. */
    ck_assert_double_eq_tol(multiply(laplacian, &(MattingPlane){WIDTH, HEIGHT, red}),
                            1e-7 * (WIDTH - 2) * (HEIGHT - 2), 2e-6);
}
END_TEST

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
    tcase_add_loop_test(tests, colour_laplacian_is_equation_12, 0, G_N_ELEMENTS(windows));
    tcase_add_loop_test(tests, grey_laplacian_is_equation_5, 0, 2);
    tcase_add_test(tests, constants_cost_nothing_and_colours_next_to_nothing);
    tcase_add_loop_test(tests, factored_coarse_level_is_exact, 0, 4);
    tcase_add_loop_test(tests, deeper_levels_solve_roughly, 0, 4);
}
