/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What holds for every method that works from hints. */
#include "core/pixel.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

enum {
    WIDTH = 203,
    HEIGHT = 150,
    PIXELS = WIDTH * HEIGHT,
};

static const char *const methods[] = {"method=automatic", "method=bayesian", "method=closed-form"};

static double change(const Scene *scene, const MattingResult *before, const char *options)
{
    g_autoptr(MattingResult) after = solve(scene->photo, scene->trimap, options);
    return measure_matte(after->alpha, before->alpha, scene->trimap).mean;
}

START_TEST(threads_change_nothing)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 1);
    g_autofree char *one = g_strconcat(methods[_i], " threads=1", NULL);
    g_autofree char *many = g_strconcat(methods[_i], " threads=5", NULL);
    g_autoptr(MattingResult) result = solve(scene->photo, scene->trimap, one);
    ck_assert_double_eq(change(scene, result, many), 0);
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, scene->trimap).mean, 0.06);
}
END_TEST

START_TEST(odd_values_do_little_harm)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 2);
    g_autoptr(MattingResult) clean = solve(scene->photo, scene->trimap, methods[_i]);
    const float odd[] = {NAN, INFINITY, -INFINITY, 1e30f, -3};
    for (size_t i = 0; i < PIXELS; i += 401)
        scene->photo->pixels[i].g = odd[i % G_N_ELEMENTS(odd)];
    ck_assert_double_lt(change(scene, clean, methods[_i]), 0.01);
}
END_TEST

START_TEST(an_overexposed_float_photo_is_not_clipped)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 3);
    g_autoptr(MattingResult) clean = solve(scene->photo, scene->trimap, methods[_i]);
    for (MattingPixel *pixel = scene->photo->pixels; pixel < scene->photo->pixels + PIXELS; pixel++)
        *pixel = (MattingPixel){6 * pixel->r, 6 * pixel->g, 6 * pixel->b, 1};
    ck_assert_double_lt(change(scene, clean, methods[_i]), 0.01);
}
END_TEST

START_TEST(transparent_pixels_lend_no_colour)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 4);
    for (size_t i = 0; i < PIXELS; i++)
        if (i % WIDTH < WIDTH / 3) {
            scene->photo->pixels[i] = (MattingPixel){1, 0, 1, 0};
            scene->trimap->marks[i] = MATTING_BACKGROUND;
        }
    g_autoptr(MattingResult) result = solve(scene->photo, scene->trimap, methods[_i]);
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, scene->trimap).mean, 0.06);
    for (size_t i = 0; i < PIXELS; i++)
        if (scene->photo->pixels[i].a == 0)
            scene->photo->pixels[i].g = 0.7f;
    ck_assert_double_eq(change(scene, result, methods[_i]), 0);
}
END_TEST

START_TEST(flat_and_thin_photos_give_a_matte)
{
    const size_t sizes[][2] = {{1, 2}, {1, 40}, {40, 1}, {2, 9}, {60, 50}};
    for (size_t s = 0; s < G_N_ELEMENTS(sizes); s++) {
        const size_t count = sizes[s][0] * sizes[s][1];
        g_autoptr(MattingImage) photo = matting_image_new(sizes[s][0], sizes[s][1], NULL);
        g_autoptr(MattingTrimap) trimap = matting_trimap_new(sizes[s][0], sizes[s][1], NULL);
        for (size_t i = 0; i < count; i++)
            photo->pixels[i] = (MattingPixel){0.3f, 0.5f, 0.5f, 1};
        memset(trimap->marks, MATTING_UNKNOWN, count - 1);
        trimap->marks[0] = MATTING_FOREGROUND;
        g_autoptr(MattingResult) result = solve(photo, trimap, methods[_i]);
        ck_assert(result->alpha->values[0] == 1 && result->alpha->values[count - 1] == 0);
        for (size_t i = 0; i < count; i++)
            ck_assert(result->alpha->values[i] >= 0 && result->alpha->values[i] <= 1);
    }
}
END_TEST

START_TEST(opaque_pixels_of_a_cutout_are_the_photos)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 5);
    const size_t middle = HEIGHT / 2 * WIDTH + WIDTH / 2;
    scene->photo->pixels[middle] = (MattingPixel){2.5f, -0.1f, 0.123456f, 0.5f};
    g_autofree char *options = g_strconcat(methods[_i], " output=cutout", NULL);
    g_autoptr(MattingResult) result = solve(scene->photo, scene->trimap, options);
    for (size_t i = middle - 5; i < middle + 5; i++)
        ck_assert_mem_eq(&result->foreground->pixels[i], &scene->photo->pixels[i],
                         sizeof(MattingPixel));
}
END_TEST

START_TEST(unusable_hints_are_named)
{
    g_autoptr(Scene) scene = scene_new(40, 30, 6);
    g_autoptr(MattingTrimap) small = matting_trimap_new(20, 15, NULL);
    g_autoptr(MattingTrimap) black = matting_trimap_new(40, 30, NULL);
    memset(scene->trimap->marks, MATTING_FOREGROUND, (size_t)40 * 30);
    const MattingTrimap *trimaps[] = {NULL, small, black, scene->trimap};
    const char *words[] = {"needs hints", "20×15 pixels, but the photo is 40×30", "no foreground",
                           "no background"};
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(solve_or_fail(scene->photo, trimaps[_i], "", &error));
    assert_error(error, MATTING_ERROR_HINTS, words[_i]);
}
END_TEST

START_TEST(sizes_past_the_limit_are_refused)
{
    g_autoptr(GError) error = NULL;
    ck_assert(matting_check_size(10000, 10000, 0, NULL));
    ck_assert(!matting_check_size(20000, 20000, 1, &error));
    assert_error(error, MATTING_ERROR_MEMORY, "400 megapixels, and the limit is 250");
}
END_TEST

START_TEST(a_job_past_the_free_memory_is_refused)
{
    g_autoptr(MattingImage) photo = matting_image_new(8000, 8000, NULL);
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(8000, 8000, NULL);
    photo->pixels[0].a = 1;
    memset(trimap->marks, MATTING_UNKNOWN, (size_t)8000 * 7999);
    trimap->marks[0] = MATTING_FOREGROUND;
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(
        solve_or_fail(photo, trimap, "method=closed-form levels=1 window=15", &error));
    assert_error(error, MATTING_ERROR_MEMORY, "is free");
}
END_TEST

void add_tests(TCase *tests)
{
    const int count = G_N_ELEMENTS(methods);
    tcase_add_loop_test(tests, threads_change_nothing, 0, count);
    tcase_add_loop_test(tests, odd_values_do_little_harm, 0, count);
    tcase_add_loop_test(tests, an_overexposed_float_photo_is_not_clipped, 0, count);
    tcase_add_loop_test(tests, transparent_pixels_lend_no_colour, 0, count);
    tcase_add_loop_test(tests, flat_and_thin_photos_give_a_matte, 0, count);
    tcase_add_loop_test(tests, opaque_pixels_of_a_cutout_are_the_photos, 0, count);
    tcase_add_loop_test(tests, unusable_hints_are_named, 0, 4);
    tcase_add_test(tests, sizes_past_the_limit_are_refused);
    tcase_add_test(tests, a_job_past_the_free_memory_is_refused);
}
