/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "regions/blur.h"

#include "support/suite.h"

#include <math.h>

START_TEST(a_point_spreads_by_sigma)
{
    const float sigma = (float[]){0.3f, 1, 2.7f, 9}[_i];
    g_autoptr(MattingPlane) plane = matting_plane_new(83, 75, NULL);
    plane->values[37 * 83 + 41] = 1;
    ck_assert(matting_plane_blur(plane, sigma, NULL));
    double mass = 0, across = 0, down = 0;
    for (int y = 0; y < 75; y++)
        for (int x = 0; x < 83; x++) {
            const double value = plane->values[y * 83 + x];
            mass += value;
            across += value * (x - 41) * (x - 41);
            down += value * (y - 37) * (y - 37);
        }
    ck_assert_double_eq_tol(mass, 1, 1e-5);
    ck_assert_double_eq_tol(sqrt(across), sigma, 1e-3);
    ck_assert_double_eq_tol(sqrt(down), sigma, 1e-3);
}
END_TEST

START_TEST(a_constant_stays_under_a_blur_wider_than_the_plane)
{
    g_autoptr(MattingPlane) plane = matting_plane_new(19, 1, NULL);
    for (size_t i = 0; i < plane->width; i++)
        plane->values[i] = 1;
    ck_assert(matting_plane_blur(plane, 100, NULL));
    for (size_t i = 0; i < plane->width; i++)
        ck_assert_float_eq(plane->values[i], 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_point_spreads_by_sigma, 0, 4);
    tcase_add_test(tests, a_constant_stays_under_a_blur_wider_than_the_plane);
}
