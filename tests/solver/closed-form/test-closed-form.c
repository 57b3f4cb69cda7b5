/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/pixel.h"
#include "solver/closed-form/dense.h"
#include "support/measure.h"
#include "support/picture.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

START_TEST(matte_is_within_a_level_of_lapacks)
{
    const size_t window = 3 + 2 * (size_t)(_i / 2);
    g_autoptr(Scene) scene = scene_new(37, 26, 1);
    g_autoptr(MattingTrimap) scribbles = scene_scribbles(37, 26);
    const MattingTrimap *trimap = _i % 2 ? scribbles : scene->trimap;
    g_autofree char *options =
        g_strdup_printf("method=closed-form window=%zu epsilon=1e-6", window);
    g_autoptr(MattingResult) result = solve(scene->photo, trimap, options);
    g_autofree double *laplacian = dense_laplacian(scene->photo, 3, window, 1e-6);
    g_autoptr(MattingPlane) exact = dense_solve(laplacian, trimap);
    ck_assert_double_lt(measure_matte(result->alpha, exact, NULL).worst, 1.0 / 255);
}
END_TEST

/* Theorem 3. */
START_TEST(colour_lines_give_the_true_alpha_as_epsilon_vanishes)
{
    const size_t side = 64;
    const Float4 front[] = {{0.9f, 0.2f, 0.1f}, {0.9f, 0.8f, 0.2f}};
    const Float4 back[] = {{0.1f, 0.5f, 0.2f}, {0.2f, 0.3f, 0.9f}};
    g_autoptr(MattingPlane) truth = scene_fur(side, side, 1);
    g_autoptr(MattingTrimap) trimap = scene_trimap(truth, 4);
    g_autoptr(MattingImage) photo = matting_image_new(side, side, NULL);
    for (size_t y = 0; y < side; y++)
        for (size_t x = 0; x < side; x++) {
            const float alpha = truth->values[y * side + x];
            const float s = scene_noise((float)x / 5, (float)y / 5, 1);
            const float t = scene_noise((float)x / 5, (float)y / 5, 2);
            photo->pixels[y * side + x] =
                matting_vector_pixel(alpha * (s * front[0] + (1 - s) * front[1]) +
                                     (1 - alpha) * (t * back[0] + (1 - t) * back[1]));
            photo->pixels[y * side + x].a = 1;
        }

    double worst = 1;
    for (int exponent = 2; exponent <= 8; exponent += 2) {
        g_autofree char *options = g_strdup_printf("method=closed-form epsilon=1e-%d", exponent);
        g_autoptr(MattingResult) result = solve(photo, trimap, options);
        const double error = measure_matte(result->alpha, truth, NULL).worst;
        ck_assert_double_lt(error, worst / 2);
        worst = error;
    }
    ck_assert_double_lt(worst, 1.0 / 255);
}
END_TEST

START_TEST(swapping_the_hints_inverts_and_turning_the_photo_turns)
{
    g_autoptr(Scene) scene = scene_new(101, 83, 2);
    g_autoptr(Scene) turned = scene_new(101, 83, 2);
    const size_t last = 101 * 83 - 1;
    for (size_t i = 0; i <= last; i++) {
        const guint8 mark = scene->trimap->marks[last - i];
        turned->photo->pixels[i] = scene->photo->pixels[last - i];
        turned->trimap->marks[i] = mark == MATTING_UNKNOWN ? mark : 255 - mark;
    }
    g_autoptr(MattingResult) one = solve(scene->photo, scene->trimap, "method=closed-form");
    g_autoptr(MattingResult) other = solve(turned->photo, turned->trimap, "method=closed-form");
    for (size_t i = 0; i <= last; i++)
        turned->alpha->values[i] = 1 - other->alpha->values[last - i];
    ck_assert_double_lt(measure_matte(one->alpha, turned->alpha, NULL).worst, 2.0 / 255);
}
END_TEST

START_TEST(a_solve_at_its_limit_gives_its_best_and_warns)
{
    g_autoptr(Scene) scene = scene_new(120, 90, 3);
    g_autoptr(MattingResult) full = solve(scene->photo, scene->trimap, "method=closed-form");
    g_autoptr(MattingResult) cut =
        solve(scene->photo, scene->trimap, "method=closed-form iterations=2");
    ck_assert_uint_eq(full->warnings->len, 0);
    ck_assert_uint_eq(cut->warnings->len, 1);
    ck_assert_double_lt(measure_matte(cut->alpha, full->alpha, scene->trimap).mean, 0.03);
}
END_TEST

START_TEST(extreme_epsilons_still_settle)
{
    g_autoptr(Scene) scene = scene_new(160, 120, 4);
    g_autoptr(MattingResult) result =
        solve(scene->photo, scene->trimap,
              _i ? "method=closed-form epsilon=1e-12" : "method=closed-form epsilon=1");
    ck_assert_uint_eq(result->warnings->len, 0);
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, scene->trimap).mean,
                        _i ? 0.08 : 0.3);
}
END_TEST

START_TEST(scribbled_photos_match_the_authors_mattes)
{
    g_autofree char *folder = picture_data_path("scribbles");
    if (!folder)
        return;
    const char *name = _i ? "kid1" : "dandelion_clipped";
    g_autofree char *photo_path = g_strdup_printf("%s/%s.bmp", folder, name);
    g_autofree char *hints_path = g_strdup_printf("%s/%s-scribbles.bmp", folder, name);
    g_autofree char *alpha_path = g_strdup_printf("%s/%s-reference-alpha.bmp", folder, name);
    g_autoptr(MattingImage) photo = picture_load(photo_path), hints = picture_load(hints_path);
    g_autoptr(MattingPlane) reference = picture_load_plane(alpha_path);
    g_autoptr(MattingOptions) options = solve_options("method=closed-form");
    g_autoptr(MattingTrimap) trimap = matting_trimap_from_hints(photo, hints, options, NULL);
    g_autoptr(MattingResult) result = solve(photo, trimap, "method=closed-form");
    ck_assert_double_lt(measure_matte(result->alpha, reference, NULL).worst, 0.02);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, matte_is_within_a_level_of_lapacks, 0, 8);
    tcase_add_test(tests, colour_lines_give_the_true_alpha_as_epsilon_vanishes);
    tcase_add_test(tests, swapping_the_hints_inverts_and_turning_the_photo_turns);
    tcase_add_test(tests, a_solve_at_its_limit_gives_its_best_and_warns);
    tcase_add_loop_test(tests, extreme_epsilons_still_settle, 0, 2);
    tcase_add_loop_test(tests, scribbled_photos_match_the_authors_mattes, 0, 2);
}
