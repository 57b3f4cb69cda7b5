/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Difference matting, with a plate that is off in place and in exposure. */
#include "support/measure.h"
#include "support/picture.h"
#include "support/scene.h"
#include "support/sequence.h"
#include "support/suite.h"

enum {
    WIDTH = 240,
    HEIGHT = 180,
    PIXELS = WIDTH * HEIGHT,
};

static Scene *scene;
static MattingImage *plate;

static void set_up(void)
{
    scene = scene_new(WIDTH, HEIGHT, 1);
    g_autoptr(MattingImage) landscape = sequence_landscape(WIDTH, HEIGHT, 2);
    const SequencePlan plan = {scene->foreground, landscape, .seed = 1};
    matting_image_free(scene->photo);
    scene->photo = scene_composite(scene->foreground, landscape, scene->alpha, 1.5f, 1);
    plate = sequence_plate(&plan, sequence_motion(landscape, 0.5, 3.2, -2.4), 0.9f);
}

static void tear_down(void)
{
    scene_free(scene);
    matting_image_free(plate);
}

static MattingResult *solved(const MattingTrimap *hints, const char *options)
{
    g_autoptr(GError) error = NULL;
    MattingResult *result = sequence_solve_difference(scene->photo, plate, hints, options, &error);
    ck_assert_msg(result, "%s", error ? error->message : "");
    return result;
}

static double error_of(const char *options)
{
    g_autoptr(MattingResult) result = solved(NULL, options);
    return measure_matte(result->alpha, scene->alpha, NULL).mean;
}

START_TEST(plate_is_aligned_unless_told_not_to)
{
    ck_assert_double_lt(error_of(""), 0.012);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(
        sequence_solve_difference(scene->photo, plate, NULL, "align-plate=false", &error));
    assert_error(error, MATTING_ERROR_INPUT, "does not match");
}
END_TEST

START_TEST(plate_sigma_takes_effect_and_threads_do_not)
{
    ck_assert_double_eq(error_of("threads=1"), error_of("threads=3"));
    ck_assert_double_gt(fabs(error_of("plate-sigma=0.06") - error_of("")), 1e-4);
}
END_TEST

START_TEST(soft_shadow_is_not_the_subject)
{
    const size_t x = 30, y = 140;
    for (size_t i = 0; i < PIXELS; i++) {
        const float radius = matting_point_distance(matting_pixel_centre(i % WIDTH, i / WIDTH),
                                                    matting_pixel_centre(x, y));
        const float shade = 0.25f * expf(-radius * radius / 900) * (1 - scene->alpha->values[i]);
        *(Float4 *)&scene->photo->pixels[i] *= 1 - shade * (Float4){1, 1, 1, 0};
    }
    g_autoptr(MattingResult) result = solved(NULL, "");
    ck_assert_float_eq(result->alpha->values[y * WIDTH + x], 0);
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, NULL).mean, 0.012);
}
END_TEST

/* Skin before a beige cupboard, and a shadow beside the leg. */
START_TEST(real_arm_is_solid_and_casts_no_haze)
{
    g_autofree char *path = picture_data_path("clean-plate/kitchen.png");
    if (!path)
        return;
    g_autofree char *plate_path = picture_data_path("clean-plate/kitchen-plate.png");
    matting_image_free(scene->photo);
    matting_image_free(plate);
    scene->photo = picture_load(path);
    plate = picture_load(plate_path);
    g_autoptr(MattingResult) result = solved(NULL, "");
    const size_t width = result->alpha->width;
    for (size_t y = 240; y < 440; y += 10)
        ck_assert_float_gt(result->alpha->values[y * width + 990], 0.97f);
    for (size_t y = 900; y < 1020; y += 10)
        ck_assert_float_lt(result->alpha->values[y * width + 1050], 0.01f);
    /* The shadow by the foot, and the shirt where its stripes follow the counter's edge. */
    for (size_t y = 1055; y < 1080; y += 4)
        ck_assert_float_lt(result->alpha->values[y * width + 1060], 0.03f);
    for (size_t y = 690; y < 796; y++)
        ck_assert_float_gt(result->alpha->values[y * width + (y < 715 ? 718 : 712)], 0.9f);
}
END_TEST

START_TEST(hints_overrule_the_plate)
{
    g_autoptr(MattingTrimap) hints = matting_trimap_new(WIDTH, HEIGHT, NULL);
    const size_t on_subject = PIXELS / 2 + WIDTH / 2, on_background = 10 * WIDTH + 10;
    memset(hints->marks, MATTING_UNKNOWN, PIXELS);
    hints->marks[on_subject] = MATTING_BACKGROUND;
    hints->marks[on_background] = MATTING_FOREGROUND;
    g_autoptr(MattingResult) result = solved(hints, "");
    ck_assert_float_eq(result->alpha->values[on_subject], 0);
    ck_assert_float_eq(result->alpha->values[on_background], 1);
}
END_TEST

START_TEST(bad_plates_are_refused)
{
    g_autoptr(MattingImage) elsewhere = sequence_landscape(WIDTH, HEIGHT, 7);
    g_autoptr(MattingImage) tiny = sequence_landscape(1, 1, 7);
    const MattingImage *plates[] = {elsewhere, tiny, scene->photo};
    const char *words[] = {"does not match", "too small", "no subject"};
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(sequence_solve_difference(scene->photo, plates[_i], NULL, "", &error));
    assert_error(error, MATTING_ERROR_INPUT, words[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, plate_is_aligned_unless_told_not_to);
    tcase_add_test(tests, plate_sigma_takes_effect_and_threads_do_not);
    tcase_add_test(tests, soft_shadow_is_not_the_subject);
    tcase_add_test(tests, real_arm_is_solid_and_casts_no_haze);
    tcase_add_test(tests, hints_overrule_the_plate);
    tcase_add_loop_test(tests, bad_plates_are_refused, 0, 3);
}
