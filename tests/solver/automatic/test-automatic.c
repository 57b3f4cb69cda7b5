/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/blemishes.h"
#include "automatic/compression.h"
#include "automatic/place.h"
#include "automatic/touch-up.h"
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

static double sad(const MattingImage *photo, const MattingTrimap *trimap, const MattingPlane *truth,
                  const char *options)
{
    g_autoptr(MattingResult) result = solve(photo, trimap, options);
    return measure_matte(result->alpha, truth, trimap).sad;
}

START_TEST(a_hole_with_no_mark_opens_where_closed_form_leaves_it_filled)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 1);
    for (size_t y = 0; y < HEIGHT; y++)
        for (size_t x = 0; x < WIDTH; x++) {
            const float distance = hypotf((float)x - WIDTH / 2.0f, (float)y - HEIGHT / 2.0f);
            if (distance < 22) {
                scene->alpha->values[y * WIDTH + x] = CLAMP(distance - 12, 0, 1);
                scene->trimap->marks[y * WIDTH + x] = MATTING_UNKNOWN;
            }
        }
    g_autoptr(MattingImage) photo =
        scene_composite(scene->foreground, scene->background, scene->alpha, 0.5f, 1);
    g_autoptr(MattingResult) automatic = solve(photo, scene->trimap, "");
    g_autoptr(MattingResult) closed_form = solve(photo, scene->trimap, "method=closed-form");
    const size_t middle = HEIGHT / 2 * WIDTH + WIDTH / 2;
    ck_assert_float_lt(automatic->alpha->values[middle], 0.05f);
    ck_assert_float_gt(automatic->alpha->values[middle + 18], 0.95f);
    ck_assert_float_gt(closed_form->alpha->values[middle], 0.95f);
}
END_TEST

START_TEST(an_unmarked_spot_of_a_new_colour_stays_in_a_scribbled_subject)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 2);
    g_autoptr(MattingTrimap) scribbles = scene_scribbles(WIDTH, HEIGHT);
    for (size_t y = 60; y < 72; y++)
        for (size_t x = 114; x < 126; x++)
            scene->photo->pixels[y * WIDTH + x] = (MattingPixel){0.1f, 0.2f, 0.25f, 1};
    g_autoptr(MattingResult) result = solve(scene->photo, scribbles, "");
    g_autoptr(MattingResult) plain = solve(scene->photo, scribbles, "method=closed-form");
    ck_assert_float_gt(result->alpha->values[66 * WIDTH + 120],
                       plain->alpha->values[66 * WIDTH + 120] - 0.02f);
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, NULL).sad,
                        measure_matte(plain->alpha, scene->alpha, NULL).sad);
}
END_TEST

START_TEST(it_beats_closed_form_in_colour_and_in_grey)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 3);
    for (MattingPixel *pixel = scene->photo->pixels;
         _i && pixel < scene->photo->pixels + (size_t)WIDTH * HEIGHT; pixel++)
        pixel->g = pixel->b = pixel->r;
    ck_assert_double_lt(sad(scene->photo, scene->trimap, scene->alpha, ""),
                        0.9 * sad(scene->photo, scene->trimap, scene->alpha, "method=closed-form"));
}
END_TEST

START_TEST(a_broad_veil_is_not_pushed_to_clear_and_opaque)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 5);
    for (size_t i = 0; i < (size_t)WIDTH * HEIGHT; i++)
        scene->alpha->values[i] = CLAMP(((float)(i % WIDTH) - 60) / 120, 0, 1);
    g_autoptr(MattingTrimap) trimap = scene_trimap(scene->alpha, 2);
    g_autoptr(MattingImage) photo =
        scene_composite(scene->foreground, scene->background, scene->alpha, 0.5f, 1);
    g_autoptr(MattingResult) result = solve(photo, trimap, "mixing-power=2.2");
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, trimap).mean, 0.065);
}
END_TEST

START_TEST(a_hard_edge_gains_a_skirt_but_no_haze_and_marks_hold)
{
    float values[] = {0.01f, 0.01f, 0, 1, 1, 0.99f, 1, 0};
    guint8 marks[] = {128, 128, 128, 128, 128, 128, MATTING_FOREGROUND, MATTING_BACKGROUND};
    g_autoptr(MattingPlane) finished = matting_plane_new(8, 1, NULL);
    matting_touch_up(&(MattingPlane){8, 1, values}, &(MattingTrimap){8, 1, marks}, finished);
    const float expected[] = {0, 0, 0.06f, 0.94f, 1, 1, 1, 0};
    for (size_t x = 0; x < G_N_ELEMENTS(expected); x++)
        ck_assert_float_eq_tol(finished->values[x], expected[x], x == 2 || x == 3 ? 0.01f : 1e-6f);
}
END_TEST

START_TEST(faint_patches_go_unless_they_belong_to_an_edge)
{
    float values[] = {0, 0.2f, 0.3f, 0, 0.1f, 0.5f, 0.9f, 1, 0.7f, 1, 0.8f, 0.1f, 1};
    const float expected[] = {0, 0, 0, 0, 0.1f, 0.5f, 0.9f, 1, 1, 1, 0.8f, 0.1f, 1};
    const size_t width = _i ? 1 : G_N_ELEMENTS(values);
    ck_assert(
        matting_wipe_blemishes(&(MattingPlane){width, G_N_ELEMENTS(values) / width, values}, NULL));
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        ck_assert_float_eq(values[i], expected[i]);
}
END_TEST

/* A disc of nearly the background's own colours, with a crisp edge. */
START_TEST(a_solid_edge_of_low_contrast_comes_out_solid)
{
    const MattingPixel dark = {0.35f, 0.33f, 0.3f, 1}, light = {0.6f, 0.55f, 0.5f, 1};
    g_autoptr(MattingImage) back = scene_texture(WIDTH, HEIGHT, dark, light, 60, 1);
    g_autoptr(MattingImage) front = scene_texture(WIDTH, HEIGHT, light, light, 60, 2);
    g_autoptr(MattingPlane) truth = scene_veil(WIDTH, HEIGHT, 1);
    g_autoptr(MattingImage) lossless = scene_composite(front, back, truth, 2, 1);
    g_autoptr(MattingImage) photo = picture_compress(lossless, 85);
    g_autoptr(MattingTrimap) trimap = scene_trimap(truth, 12);
    g_autoptr(MattingResult) result = solve(photo, trimap, "");
    ck_assert_double_lt(measure_matte(result->alpha, truth, trimap).mean, 0.04);
    ck_assert(matting_colours_are_halved(photo, trimap));
    ck_assert(!matting_colours_are_halved(lossless, trimap));
}
END_TEST

/* One row: the subject, a band of 60 pixels, and the background. The guess is sure everywhere, but
 * has its edge a quarter of the way along. */
START_TEST(a_sure_guess_narrows_the_band_only_where_its_place_agrees)
{
    g_autoptr(MattingTrimap) trimap = gesture_blank(80, 2);
    g_autoptr(MattingPlane) guess = matting_plane_new(80, 2, NULL);
    for (size_t i = 0; i < 160; i++) {
        const size_t x = i % 80;
        if (x < 10 || x >= 70)
            trimap->marks[i] = x < 10 ? MATTING_FOREGROUND : MATTING_BACKGROUND;
        guess->values[i] = x < 25;
    }
    MattingPlaces places = {0};
    ck_assert(matting_places_init(&places, trimap, FALSE, NULL));
    g_autoptr(MattingTrimap) narrowed = matting_places_narrow(&places, trimap, guess, NULL);
    matting_places_clear(&places);
    ck_assert_uint_eq(narrowed->marks[20], MATTING_FOREGROUND);
    ck_assert_uint_eq(narrowed->marks[24], MATTING_UNKNOWN);
    ck_assert_uint_eq(narrowed->marks[35], MATTING_UNKNOWN);
    ck_assert_uint_eq(narrowed->marks[55], MATTING_BACKGROUND);
}
END_TEST

static const char *const settings[] = {"sigma-c=0.1", "window=5",    "epsilon=1e-3",
                                       "clusters=1",  "clusters=16", "mixing-power=2.2",
                                       "levels=2"};

START_TEST(each_setting_takes_effect)
{
    g_autoptr(Scene) scene = scene_new(120, 90, 4);
    g_autoptr(MattingResult) usual = solve(scene->photo, scene->trimap, "");
    ck_assert_double_gt(sad(scene->photo, scene->trimap, usual->alpha, settings[_i]), 1e-4);
}
END_TEST

static const struct {
    const char *name;
    double ceiling;
} photos[] = {{"GT02", 0.8}, {"GT05", 0.5}, {"GT11", 2.15}, {"GT20", 1.35}};

START_TEST(real_photos_stay_under_their_ceilings)
{
    g_autofree char *folder = picture_data_path("benchmark");
    if (!folder)
        return;
    g_autofree char *photo_path = g_strdup_printf("%s/photo/%s.png", folder, photos[_i].name);
    g_autofree char *trimap_path = g_strdup_printf("%s/trimap1/%s.png", folder, photos[_i].name);
    g_autofree char *truth_path = g_strdup_printf("%s/truth/%s.png", folder, photos[_i].name);
    g_autoptr(MattingImage) photo = picture_load(photo_path);
    g_autoptr(MattingTrimap) trimap = picture_load_trimap(trimap_path);
    g_autoptr(MattingPlane) truth = picture_load_plane(truth_path);
    ck_assert_double_lt(sad(photo, trimap, truth, ""), photos[_i].ceiling);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_hole_with_no_mark_opens_where_closed_form_leaves_it_filled);
    tcase_add_test(tests, an_unmarked_spot_of_a_new_colour_stays_in_a_scribbled_subject);
    tcase_add_loop_test(tests, it_beats_closed_form_in_colour_and_in_grey, 0, 2);
    tcase_add_test(tests, a_broad_veil_is_not_pushed_to_clear_and_opaque);
    tcase_add_test(tests, a_hard_edge_gains_a_skirt_but_no_haze_and_marks_hold);
    tcase_add_loop_test(tests, faint_patches_go_unless_they_belong_to_an_edge, 0, 2);
    tcase_add_test(tests, a_solid_edge_of_low_contrast_comes_out_solid);
    tcase_add_test(tests, a_sure_guess_narrows_the_band_only_where_its_place_agrees);
    tcase_add_loop_test(tests, each_setting_takes_effect, 0, G_N_ELEMENTS(settings));
    tcase_add_loop_test(tests, real_photos_stay_under_their_ceilings, 0, G_N_ELEMENTS(photos));
}
