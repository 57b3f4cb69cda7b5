/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plain backdrops of any colour, with no hints. */
#include "support/measure.h"
#include "support/picture.h"
#include "support/scene.h"
#include "support/sequence.h"
#include "support/solve.h"
#include "support/studio.h"
#include "support/suite.h"

static const size_t WIDTH = 320, HEIGHT = 240;
static const MattingPixel WHITE = {0.94f, 0.94f, 0.93f, 1}, BLUE = {0.2f, 0.3f, 0.55f, 1};
static const MattingPixel papers[] = {
    {0.94f, 0.94f, 0.93f, 1}, {0.55f, 0.55f, 0.56f, 1}, {0.08f, 0.08f, 0.08f, 1},
    {0.85f, 0.15f, 0.7f, 1},  {0.95f, 0.85f, 0.3f, 1},  {0.75f, 0.85f, 0.93f, 1},
};

static MattingImage *shoot(const Prop *prop, MattingPixel paper)
{
    const Studio studio = {paper,         .gradient = 0.15f, .vignette = 0.15f, .shadow = 0.3f,
                           .noise = 1.5f, .quality = 92,     .seed = 1};
    return studio_shoot(&studio, prop);
}

static Prop *mug_of(MattingPixel colour, MattingPixel label)
{
    Prop *mug = prop_new(WIDTH, HEIGHT);
    prop_add_mug(mug, colour, label);
    return mug;
}

static void assert_cut_out(const MattingImage *photo, const Prop *prop, const char *options)
{
    g_autoptr(MattingResult) result = solve(photo, NULL, options);
    ck_assert_double_gt(measure_overlap(result->alpha, prop->alpha), 0.96);
    ck_assert_float_le(studio_alpha_range(result->alpha, prop->alpha, 0, 8).most, 0.03f);
    ck_assert_float_ge(studio_alpha_range(result->alpha, prop->alpha, 1, 4).least, 0.98f);
    ck_assert_uint_eq(result->warnings->len, 0);
}

/* The label has the colour of the paper in full light, unless that is vivid. */
START_TEST(a_label_stays_and_the_handles_hole_goes)
{
    const gboolean is_vivid = _i == 3 || _i == 4;
    g_autoptr(Prop) mug = mug_of(BLUE, is_vivid ? WHITE : papers[_i]);
    g_autoptr(MattingImage) photo = shoot(mug, papers[_i]);
    assert_cut_out(photo, mug, "method=screen");
}
END_TEST

START_TEST(a_handles_hole_goes_where_the_shadow_lies_only_on_the_floor)
{
    const Studio studio = {papers[_i],    .vignette = 0.3f, .shadow = 0.5f,     .distance = 1,
                           .noise = 1.5f, .quality = 92,    .is_standing = TRUE};
    g_autoptr(Prop) mug = prop_new(2 * WIDTH, 2 * HEIGHT);
    prop_add_ring(mug, 385, 240, 55, 80, BLUE);
    prop_add_box(mug, 200, 120, 385, 360, BLUE);
    g_autoptr(MattingImage) photo = studio_shoot(&studio, mug);
    g_autoptr(MattingResult) result = solve(photo, NULL, "method=screen");
    ck_assert_float_eq(result->alpha->values[240 * mug->alpha->width + 410], 0);
}
END_TEST

/* The label is white too, and runs right across it. */
START_TEST(a_real_bottle_keeps_its_label)
{
    g_autofree char *path = picture_data_path("things/photo/bottle_03.jpg");
    g_autofree char *matte = picture_data_path("things/truth/bottle_03.png");
    if (!path || !matte)
        return;
    g_autoptr(MattingImage) bottle = picture_load(path);
    g_autoptr(MattingPlane) truth = picture_load_plane(matte);
    const Studio studio = {WHITE, .shadow = 0.3f * (float)_i, .noise = 0.5f, .quality = 92};
    g_autoptr(MattingImage) photo = studio_shoot(&studio, &(Prop){bottle, truth});
    g_autoptr(MattingResult) result = solve(photo, NULL, "method=screen");
    ck_assert_double_gt(measure_overlap(result->alpha, truth), 0.98);
}
END_TEST

START_TEST(a_grey_subject_is_no_shadow)
{
    const float greys[] = {0.6f, 0.72f, 0.99f};
    const MattingPixel grey = {greys[_i], greys[_i], greys[_i], 1};
    g_autoptr(Prop) box = prop_new(WIDTH, HEIGHT);
    prop_add_box(box, 100, 60, 220, 180, grey);
    g_autoptr(MattingImage) photo = shoot(box, WHITE);
    assert_cut_out(photo, box, "method=screen");
}
END_TEST

/* It is no screen, though it covers more of the photo than one needs to. */
START_TEST(a_green_subject_is_kept)
{
    g_autoptr(Prop) mug = mug_of((MattingPixel){0.15f, 0.75f, 0.25f, 1}, BLUE);
    g_autoptr(MattingImage) photo = shoot(mug, WHITE);
    assert_cut_out(photo, mug, "method=screen");
}
END_TEST

START_TEST(fur_keeps_its_soft_edge)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 1);
    g_autoptr(MattingImage) photo = shoot(&(Prop){scene->foreground, scene->alpha}, papers[_i]);
    g_autoptr(MattingResult) one = solve(photo, NULL, "method=screen threads=1");
    g_autoptr(MattingResult) three = solve(photo, NULL, "method=screen threads=3");
    ck_assert_double_lt(measure_matte(one->alpha, scene->alpha, NULL).mean, 0.02);
    ck_assert_double_eq(measure_matte(one->alpha, three->alpha, NULL).worst, 0);
}
END_TEST

START_TEST(the_colour_may_be_named_and_must_be_there)
{
    g_autoptr(Prop) mug = mug_of(BLUE, WHITE);
    g_autoptr(MattingImage) photo = shoot(mug, WHITE);
    assert_cut_out(photo, mug, "method=screen screen-colour=white");
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(solve_or_fail(photo, NULL, "method=screen screen-colour=#d020b0", &error));
    assert_error(error, MATTING_ERROR_INPUT, "chosen colour");
}
END_TEST

START_TEST(the_named_colour_chooses_between_two_papers)
{
    g_autoptr(Prop) sheet = prop_new(WIDTH, HEIGHT);
    prop_add_box(sheet, -1, -1, 90, 241, papers[4]);
    g_autoptr(MattingImage) photo = shoot(sheet, WHITE);
    g_autoptr(MattingResult) result = solve(photo, NULL, "method=screen screen-colour=#e8d050");
    ck_assert_float_eq(result->alpha->values[100 * WIDTH + 40], 0);
    ck_assert_float_eq(result->alpha->values[100 * WIDTH + 200], 1);
    ck_assert_uint_eq(result->warnings->len, 1);
}
END_TEST

START_TEST(hints_overrule_the_paper)
{
    g_autoptr(Prop) mug = mug_of(BLUE, WHITE);
    g_autoptr(MattingImage) photo = shoot(mug, WHITE);
    g_autoptr(MattingTrimap) hints = matting_trimap_new(WIDTH, HEIGHT, NULL);
    const size_t in_label = 122 * WIDTH + 140, in_hole = 120 * WIDTH + 215;
    memset(hints->marks, MATTING_UNKNOWN, WIDTH * HEIGHT);
    hints->marks[in_label] = MATTING_BACKGROUND;
    hints->marks[in_hole] = MATTING_FOREGROUND;
    g_autoptr(MattingResult) result = solve(photo, hints, "method=screen");
    ck_assert_float_eq(result->alpha->values[in_label], 0);
    ck_assert_float_eq(result->alpha->values[in_hole], 1);
    ck_assert_float_eq(result->alpha->values[in_hole + 8 * WIDTH], 1);
}
END_TEST

START_TEST(a_busy_or_empty_photo_is_refused)
{
    g_autoptr(Prop) nothing = prop_new(_i == 2 ? 1 : WIDTH, _i == 2 ? 1 : HEIGHT);
    g_autoptr(MattingImage) photo =
        _i ? shoot(nothing, WHITE) : sequence_landscape(WIDTH, HEIGHT, 1);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(solve_or_fail(photo, NULL, "method=screen", &error));
    assert_error(error, MATTING_ERROR_INPUT, _i ? "No subject" : "No plain backdrop");
}
END_TEST

START_TEST(a_real_sky_is_no_backdrop)
{
    const char *names[] = {"benchmark/photo/GT05.png", "benchmark/photo/GT17.png",
                           "things/photo/sign_04.jpg"};
    g_autofree char *path = picture_data_path(names[_i]);
    if (!path)
        return;
    g_autoptr(MattingImage) photo = picture_load(path);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(solve_or_fail(photo, NULL, "method=screen", &error));
    assert_error(error, MATTING_ERROR_INPUT, "No plain backdrop");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_label_stays_and_the_handles_hole_goes, 0, G_N_ELEMENTS(papers));
    tcase_add_loop_test(tests, a_handles_hole_goes_where_the_shadow_lies_only_on_the_floor, 0,
                        G_N_ELEMENTS(papers));
    tcase_add_loop_test(tests, a_real_bottle_keeps_its_label, 0, 2);
    tcase_add_loop_test(tests, a_grey_subject_is_no_shadow, 0, 3);
    tcase_add_test(tests, a_green_subject_is_kept);
    tcase_add_loop_test(tests, fur_keeps_its_soft_edge, 0, 4);
    tcase_add_test(tests, the_colour_may_be_named_and_must_be_there);
    tcase_add_test(tests, the_named_colour_chooses_between_two_papers);
    tcase_add_test(tests, hints_overrule_the_paper);
    tcase_add_loop_test(tests, a_busy_or_empty_photo_is_refused, 0, 3);
    tcase_add_loop_test(tests, a_real_sky_is_no_backdrop, 0, 3);
}
