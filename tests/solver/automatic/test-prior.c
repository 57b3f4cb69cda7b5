/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/rivalry.h"
#include "regions/blur.h"
#include "support/gestures.h"
#include "support/measure.h"
#include "support/picture.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <math.h>

enum {
    WIDTH = 240,
    HEIGHT = 180,
};

START_TEST(a_mask_stays_where_the_photo_shows_nothing)
{
    const float level = _i % 2 ? 0.95f : 0.06f;
    const MattingPixel tone = {level, level, level, 1};
    g_autoptr(MattingImage) cloth = scene_texture(WIDTH, HEIGHT, tone, tone, 2000, 1);
    g_autoptr(MattingPlane) truth = scene_veil(WIDTH, HEIGHT, 1);
    g_autoptr(MattingImage) lossless = scene_composite(cloth, cloth, truth, 2, 1);
    g_autoptr(MattingImage) photo = picture_compress(lossless, 90);
    g_autoptr(MattingPlane) mask =
        _i / 2 ? gesture_small_mask(truth, 100) : gesture_selection(truth, 1);
    g_autoptr(MattingResult) result = solve_gesture(photo, NULL, mask, "", NULL);
    ck_assert_double_le(measure_matte(result->alpha, truth, NULL).sad,
                        measure_matte(mask, truth, NULL).sad);
}
END_TEST

START_TEST(a_mask_on_mottled_cloth_is_left_as_it_is)
{
    const MattingPixel light = {0.97f, 0.97f, 0.97f, 1};
    g_autoptr(MattingImage) cloth = scene_texture(WIDTH, HEIGHT, light, light, 12, 1);
    for (MattingPixel *pixel = cloth->pixels; pixel < cloth->pixels + (size_t)WIDTH * HEIGHT;
         pixel++)
        pixel->r = pixel->g = pixel->b = 0.75f + pixel->r / 4;
    g_autoptr(MattingPlane) disc = scene_veil(WIDTH, HEIGHT, 1), mask = gesture_selection(disc, 1);
    g_autoptr(MattingResult) result = solve_gesture(cloth, NULL, mask, "", NULL);
    ck_assert_uint_eq(result->warnings->len, 1);
    ck_assert_double_eq(measure_matte(result->alpha, mask, NULL).worst, 0);
}
END_TEST

START_TEST(a_small_soft_mask_gains_the_photos_detail)
{
    g_autoptr(Scene) scene = scene_new(2 * (size_t)WIDTH, 2 * (size_t)HEIGHT, 6);
    g_autoptr(MattingPlane) mask = gesture_small_mask(scene->alpha, 120);
    g_autoptr(MattingResult) result = solve_gesture(scene->photo, NULL, mask, "", NULL);
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, NULL).sad,
                        0.65 * measure_matte(mask, scene->alpha, NULL).sad);
}
END_TEST

/* A disc with a pale rim, as on a road sign. By its colour the rim could be background. */
START_TEST(an_exact_selection_keeps_a_rim_like_the_background)
{
    const size_t width = 4 * (size_t)WIDTH, height = 4 * (size_t)HEIGHT;
    const MattingPixel red = {0.7f, 0.1f, 0.1f, 1}, pale = {0.85f, 0.85f, 0.85f, 1};
    const MattingPixel sky = {0.5f, 0.6f, 0.75f, 1}, cloud = {0.7f, 0.72f, 0.78f, 1};
    g_autoptr(MattingImage) back = scene_texture(width, height, sky, cloud, 150, 1);
    g_autoptr(MattingImage) front = matting_image_new(width, height, NULL);
    g_autoptr(MattingPlane) truth = matting_plane_new(width, height, NULL);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const float depth = 250 - hypotf((float)x - 480, (float)y - 360);
            truth->values[y * width + x] = CLAMP(depth + 0.5f, 0, 1);
            front->pixels[y * width + x] = depth < 4 ? pale : red;
        }
    g_autoptr(MattingImage) lossless = scene_composite(front, back, truth, 2, 1);
    g_autoptr(MattingImage) photo = picture_compress(lossless, 90);
    g_autoptr(MattingPlane) mask = gesture_selection(truth, 1);
    g_autoptr(MattingPlane) alpha = solve_matte(photo, NULL, mask, "");
    /* In pixels, along the whole edge. */
    const double shift = 1000 * measure_matte(alpha, truth, NULL).sad / (2 * G_PI * 250);
    ck_assert_double_lt(shift, 1);
}
END_TEST

START_TEST(the_blur_of_a_mask_is_read_from_its_edge)
{
    const float sigma = 2 * (float)(_i + 1);
    g_autoptr(MattingPlane) mask = scene_veil(WIDTH, HEIGHT, 1);
    ck_assert_float_lt(matting_mask_blur(mask), 0.82f);
    ck_assert(matting_plane_blur(mask, sigma, NULL));
    ck_assert_float_eq_tol(matting_mask_blur(mask), sigma, 0.15f * sigma);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mask_stays_where_the_photo_shows_nothing, 0, 4);
    tcase_add_test(tests, a_mask_on_mottled_cloth_is_left_as_it_is);
    tcase_add_test(tests, a_small_soft_mask_gains_the_photos_detail);
    tcase_add_test(tests, an_exact_selection_keeps_a_rim_like_the_background);
    tcase_add_loop_test(tests, the_blur_of_a_mask_is_read_from_its_edge, 0, 3);
}
