/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <math.h>

static const char *const runs[] = {"method=closed-form output=layers",
                                   "method=bayesian output=layers"};

static double edge_error(const MattingImage *image, const Scene *scene)
{
    double sum = 0;
    for (size_t i = 0; i < image->width * image->height; i++) {
        const MattingPixel p = image->pixels[i], q = scene->foreground->pixels[i];
        const float alpha = scene->alpha->values[i];
        if (alpha < 0.98f)
            sum += alpha * (fabsf(p.r - q.r) + fabsf(p.g - q.g) + fabsf(p.b - q.b));
    }
    return sum;
}

START_TEST(layers_lose_each_others_colour)
{
    g_autoptr(Scene) scene = scene_new(322, 243, 1);
    g_autoptr(MattingResult) result = solve(scene->photo, scene->trimap, runs[_i]);
    ck_assert_double_lt(edge_error(result->foreground, scene),
                        0.4 * edge_error(scene->photo, scene));
    /* Behind the orange subject lie green and blue. */
    const MattingPixel hidden = result->background->pixels[121 * 322 + 161];
    ck_assert_float_gt(hidden.g, hidden.r + 0.08f);
    ck_assert_float_lt(hidden.g, 0.7f);
}
END_TEST

START_TEST(transparent_pixels_lend_no_colour)
{
    g_autoptr(Scene) scene = scene_new(160, 120, 2);
    for (size_t i = 0; i < scene->photo->width * scene->photo->height; i++)
        scene->photo->pixels[i] =
            i % 160 < 30 ? (MattingPixel){0} : (MattingPixel){0.8f, 0.8f, 0.8f, 1};
    g_autoptr(MattingResult) result = solve(scene->photo, scene->trimap, runs[_i]);
    ck_assert_float_eq_tol(result->background->pixels[60 * 160 + 60].g, 0.8f, 0.02f);
}
END_TEST

START_TEST(threads_change_no_colour)
{
    g_autoptr(Scene) scene = scene_new(160, 120, 3);
    g_autoptr(MattingResult) one = solve(scene->photo, scene->trimap, "output=layers threads=1");
    g_autoptr(MattingResult) three = solve(scene->photo, scene->trimap, "output=layers threads=3");
    const size_t bytes = sizeof(MattingPixel) * 160 * 120;
    ck_assert_mem_eq(one->foreground->pixels, three->foreground->pixels, bytes);
    ck_assert_mem_eq(one->background->pixels, three->background->pixels, bytes);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, layers_lose_each_others_colour, 0, G_N_ELEMENTS(runs));
    tcase_add_loop_test(tests, transparent_pixels_lend_no_colour, 0, G_N_ELEMENTS(runs));
    tcase_add_test(tests, threads_change_no_colour);
}
