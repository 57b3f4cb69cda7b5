/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kernels of the estimate, against slow references. */
#include "multi-image/priors.h"
#include "support/suite.h"

#include <lapacke.h>

enum {
    VIEWS = 3, /* too few for any to be played down */
    ROWS = 3 * VIEWS,
    TRIALS = 50,
};

static const float WEIGHT = 400;

static MattingScatter random_pixel(GRand *random, MattingObservation *seen)
{
    const float alpha = (float)g_rand_double_range(random, -0.1, 1);
    for (size_t c = 0; c < 3; c++) {
        const float colour = (float)g_rand_double_range(random, -0.5, 1.5);
        for (size_t i = 0; i < VIEWS; i++) {
            seen[i].weight[c] = WEIGHT;
            seen[i].background[c] = (float)g_rand_double(random);
            seen[i].composite[c] = alpha * colour + (1 - alpha) * seen[i].background[c] +
                                   (float)g_rand_double_range(random, -0.03, 0.03);
        }
    }
    return matting_scatter_of(seen, VIEWS);
}

START_TEST(total_least_squares_agrees_with_lapack)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t trial = 0; trial < TRIALS; trial++) {
        MattingObservation seen[VIEWS] = {0};
        const MattingScatter s = random_pixel(random, seen);
        double rows[ROWS][2], values[2], right[2][2], spare[1];
        for (size_t i = 0; i < ROWS; i++) {
            rows[i][0] = seen[i / 3].background[i % 3] - s.background[i % 3];
            rows[i][1] = seen[i / 3].composite[i % 3] - s.composite[i % 3];
        }
        ck_assert_int_eq(LAPACKE_dgesvd(LAPACK_ROW_MAJOR, 'N', 'A', ROWS, 2, rows[0], 2, values,
                                        NULL, 1, right[0], 2, spare),
                         0);
        ck_assert_double_eq_tol(matting_scatter_slope(&s, MATTING_ESTIMATOR_TOTAL_LEAST_SQUARES),
                                -right[1][0] / right[1][1], 1e-4);
    }
}
END_TEST

/* Equation 3, searched on a grid of α and F. */
static float best_bounded_alpha(const MattingObservation *seen)
{
    const int steps = 200;
    float best = 0, least = INFINITY;
    for (int a = 0; a <= steps; a++) {
        const float alpha = (float)a / (float)steps;
        float energy = 0;
        for (size_t c = 0; c < 3; c++) {
            float own = INFINITY;
            for (int f = 0; f <= steps; f++) {
                float sum = 0;
                for (size_t i = 0; i < VIEWS; i++) {
                    const float off = alpha * (float)f / (float)steps +
                                      (1 - alpha) * seen[i].background[c] - seen[i].composite[c];
                    sum += off * off;
                }
                own = MIN(own, sum);
            }
            energy += own;
        }
        best = energy < least ? alpha : best;
        least = MIN(least, energy);
    }
    return best;
}

START_TEST(bounds_are_solved_for_and_not_clipped)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    float most_from_clipping = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        MattingObservation seen[VIEWS] = {0};
        const MattingScatter s = random_pixel(random, seen);
        MattingEnergy energy = matting_energy_of(&s, MATTING_ESTIMATOR_LEAST_SQUARES, TRUE);
        energy.slope.weight = s.bb; /* with no allowance for grain, as in the paper */
        const float alpha =
            matting_energy_minimise(&energy, (MattingParabola){0}, (MattingBeta){0});
        ck_assert_float_eq_tol(alpha, best_bounded_alpha(seen), 0.015f);
        most_from_clipping =
            fmaxf(most_from_clipping, fabsf(alpha - matting_clamp_unit(energy.slope.centre)));
    }
    ck_assert_float_gt(most_from_clipping, 0.1f);
}
END_TEST

START_TEST(beta_prior_moves_only_doubtful_pixels)
{
    const MattingEnergy doubtful = {.slope = {0.2f, 20}}, sure = {.slope = {0.2f, 1e4f}};
    const MattingBeta beta = {1, 1};
    ck_assert_float_eq(matting_energy_minimise(&doubtful, (MattingParabola){0}, beta), 0);
    ck_assert_float_eq_tol(matting_energy_minimise(&sure, (MattingParabola){0}, beta), 0.2f,
                           0.002f);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, total_least_squares_agrees_with_lapack);
    tcase_add_test(tests, bounds_are_solved_for_and_not_clipped);
    tcase_add_test(tests, beta_prior_moves_only_doubtful_pixels);
}
