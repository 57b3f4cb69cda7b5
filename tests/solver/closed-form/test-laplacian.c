/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Laplacian, against dense matrices. */
#include "solver/closed-form/dense.h"
#include "support/laplacian.h"
#include "support/scene.h"
#include "support/suite.h"

enum {
    WIDTH = 23,
    HEIGHT = 18,
    PIXELS = WIDTH * HEIGHT,
};

static const size_t windows[] = {3, 5, 7, 9, 15};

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

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, colour_laplacian_is_equation_12, 0, G_N_ELEMENTS(windows));
    tcase_add_loop_test(tests, grey_laplacian_is_equation_5, 0, 2);
    tcase_add_test(tests, constants_cost_nothing_and_colours_next_to_nothing);
}
