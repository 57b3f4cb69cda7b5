/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Frames that do not fit the model get a warning or an error. */
#include "solver/multi-image/fixture.h"
#include "support/measure.h"
#include "support/suite.h"

static void assert_refused(const char *words)
{
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(sequence_solve(sequence, NULL, "", &error));
    assert_error(error, MATTING_ERROR_INPUT, words);
}

static void assert_warned(const char *words)
{
    g_autoptr(MattingResult) result = solved(NULL, "");
    ck_assert_uint_gt(result->warnings->len, 0);
    const char *last = result->warnings->pdata[result->warnings->len - 1];
    ck_assert_msg(strstr(last, words), "%s", last);
}

static void replace_frame(size_t frame, MattingImage *image)
{
    matting_image_free(sequence->frames[frame]);
    sequence->frames[frame] = image;
}

START_TEST(stray_frame_is_dropped_with_a_warning)
{
    plan.n_frames = 4;
    shoot((SequencePlates)_i);
    replace_frame(2, sequence_landscape(WIDTH, HEIGHT, 9));
    g_autoptr(MattingResult) result = solved(NULL, "all-frames=true");
    ck_assert_uint_eq(result->warnings->len, 1);
    ck_assert_ptr_nonnull(strstr(result->warnings->pdata[0], "Frame 2 "));
    ck_assert_ptr_null(result->frame_alphas->pdata[1]);
    ck_assert_ptr_nonnull(result->frame_alphas->pdata[2]);
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, NULL).mean, 0.02);
}
END_TEST

START_TEST(still_frames_are_refused)
{
    plan.n_frames = 3;
    plan.back_step = (MattingPoint){0, 0};
    shoot((SequencePlates)_i);
    assert_refused("does not move");
}
END_TEST

START_TEST(like_plates_are_refused)
{
    plan.n_frames = 2;
    plan.back_step = (MattingPoint){0, 0};
    shoot(SEQUENCE_ONE_PLATE);
    sequence->plates[sequence->n_plates++] = sequence_plate(&plan, sequence->back[1], 1.03f);
    assert_refused("same background");
}
END_TEST

START_TEST(bad_stacks_are_refused)
{
    plan.n_frames = 3;
    shoot(SEQUENCE_PLATE_EACH);
    sequence->n_plates = 2;
    assert_refused("2 plates for 3 views");
    sequence->n_plates = 0;
    for (size_t i = 1; i < plan.n_frames; i++)
        replace_frame(i, sequence_landscape(WIDTH, HEIGHT, 10 + (guint32)i));
    assert_refused("unrelated");
    replace_frame(1, sequence_landscape(3, 2, 1));
    assert_refused("too small");
    sequence->n_frames = 1;
    assert_refused("only one");
}
END_TEST

START_TEST(reflection_gets_a_warning)
{
    g_autoptr(MattingImage) mirrored = sequence_landscape(WIDTH, HEIGHT, 5);
    for (size_t i = 0; i < PIXELS; i++)
        scene->alpha->values[i] = 0.4f;
    plan.foreground = mirrored;
    plan.front_step = (MattingPoint){-3.7f, 1.4f};
    shoot(SEQUENCE_NO_PLATE);
    assert_warned("reflection");
}
END_TEST

START_TEST(bending_subject_gets_a_warning)
{
    const size_t width = 320, height = 240;
    g_autoptr(Scene) large = scene_new(width, height, 1);
    g_autoptr(MattingImage) view = sequence_landscape(width, height, 1);
    g_autoptr(MattingPlane) net = sequence_fence(width, height, 53, 5.3f);
    sequence = sequence_new(&(SequencePlan){
        large->foreground, view, net, 5, {7.7f, 1.4f}, {1.6f, -0.8f}, .seed = 1, .bend = 4});
    assert_warned("bends");
}
END_TEST

START_TEST(little_motion_gets_a_warning)
{
    matting_plane_free(scene->alpha);
    plan.alpha = scene->alpha = sequence_fence(WIDTH, HEIGHT, 45, 5);
    plan.back_step = (MattingPoint){0.8f, 0.3f};
    shoot(SEQUENCE_NO_PLATE);
    assert_warned("too little");
}
END_TEST

void add_tests(TCase *tests)
{
    const int up_to_one_plate = SEQUENCE_ONE_PLATE + 1;
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, stray_frame_is_dropped_with_a_warning, 0, up_to_one_plate);
    tcase_add_loop_test(tests, still_frames_are_refused, 0, up_to_one_plate);
    tcase_add_test(tests, like_plates_are_refused);
    tcase_add_test(tests, bad_stacks_are_refused);
    tcase_add_test(tests, reflection_gets_a_warning);
    tcase_add_test(tests, bending_subject_gets_a_warning);
    tcase_add_test(tests, little_motion_gets_a_warning);
}
