/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Coarse-to-fine, and solving in slabs. */
#include "closed-form/enlarge.h"
#include "closed-form/settle.h"
#include "closed-form/solve.h"
#include "core/shrink.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

START_TEST(levels_stay_near_the_exact_matte)
{
    g_autoptr(Scene) scene = scene_new(321, 243, 1);
    g_autoptr(MattingTrimap) scribbles = scene_scribbles(321, 243);
    const MattingTrimap *trimap = _i ? scribbles : scene->trimap;
    g_autoptr(MattingResult) exact = solve(scene->photo, trimap, "method=closed-form levels=1");
    g_autoptr(MattingResult) unasked = solve(scene->photo, trimap, "method=closed-form");
    g_autoptr(MattingResult) three = solve(scene->photo, trimap, "method=closed-form levels=3");
    g_autoptr(MattingResult) hasty =
        solve(scene->photo, trimap, "method=closed-form levels=3 threshold=0.4");
    const double difference = measure_matte(three->alpha, exact->alpha, trimap).mean;
    ck_assert_double_eq(measure_matte(unasked->alpha, exact->alpha, NULL).worst, 0);
    ck_assert_double_gt(difference, 0);
    ck_assert_double_lt(difference, 0.01);
    ck_assert_double_gt(measure_matte(hasty->alpha, exact->alpha, trimap).mean, difference);
}
END_TEST

START_TEST(enlarging_recovers_detail_that_the_small_matte_lacks)
{
    g_autoptr(MattingPlane) truth = scene_fur(120, 90, 2);
    g_autoptr(MattingImage) photo = matting_image_new(120, 90, NULL);
    for (size_t i = 0; i < (size_t)120 * 90; i++)
        photo->pixels[i] = (MattingPixel){truth->values[i], 0.5f, 1 - truth->values[i], 1};
    g_autoptr(MattingImage) small = matting_image_shrink(photo, 2, NULL);
    g_autoptr(MattingPlane) alpha = matting_plane_new(small->width, small->height, NULL);
    for (size_t i = 0; i < small->width * small->height; i++)
        alpha->values[i] = small->pixels[i].r;
    g_autoptr(MattingPlane) large = matting_enlarge(alpha, small, photo, NULL);
    ck_assert_double_lt(measure_matte(large, truth, NULL).worst, 0.02);
}
END_TEST

START_TEST(only_pixels_whose_surroundings_agree_are_settled)
{
    float values[] = {0, 0.01f, 0, 0.5f, 1, 0.99f, 1, 1};
    guint8 marks[] = {128, 128, 128, 128, 128, 128, 0, 128};
    const guint8 expected[] = {0, 0, 128, 128, 128, 255, 0, 255};
    const size_t width = _i ? 1 : 8, height = 8 / width;
    g_autoptr(MattingTrimap) settled =
        matting_settle(&(MattingTrimap){width, height, marks},
                       &(MattingPlane){width, height, values}, (MattingSettling){0.02f, 1}, NULL);
    ck_assert_mem_eq(settled->marks, expected, sizeof expected);
}
END_TEST

START_TEST(slabs_leave_no_seam)
{
    g_autoptr(Scene) scene = scene_new(300, 500, 3);
    MattingProblem problem = matting_problem_new(scene->photo, scene->trimap);
    g_autoptr(MattingPlane) whole = matting_plane_new(300, 500, NULL);
    ck_assert(matting_problem_solve(&problem, whole, (MattingProgress){0}, NULL));
    problem.slab_bytes = 1;
    ck_assert(matting_problem_solve(&problem, scene->alpha, (MattingProgress){0}, NULL));
    const double worst = measure_matte(scene->alpha, whole, NULL).worst;
    ck_assert_double_gt(worst, 0);
    ck_assert_double_lt(worst, 0.03);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, levels_stay_near_the_exact_matte, 0, 2);
    tcase_add_test(tests, enlarging_recovers_detail_that_the_small_matte_lacks);
    tcase_add_loop_test(tests, only_pixels_whose_surroundings_agree_are_settled, 0, 2);
    tcase_add_test(tests, slabs_leave_no_seam);
}
