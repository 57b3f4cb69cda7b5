/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Multi-image matting from end to end, with the motion hidden from the solver. */
#include "registration/warp.h"
#include "solver/multi-image/fixture.h"
#include "support/measure.h"
#include "support/solve.h"
#include "support/suite.h"

static double error_of(const char *options, const MattingTrimap *region)
{
    g_autoptr(MattingResult) result = solved(NULL, options);
    return measure_matte(result->alpha, scene->alpha, region).mean;
}

/* The mean error in green, where the true α is at least `least`. */
static float colour_error(const MattingImage *found, const MattingImage *truth, float least)
{
    float sum = 0, count = 0;
    for (size_t i = 0; i < PIXELS; i++)
        if (scene->alpha->values[i] >= least) {
            sum += fabsf(found->pixels[i].g - truth->pixels[i].g);
            count++;
        }
    return sum / count;
}

START_TEST(fur_is_found_over_a_plate)
{
    plan.front_step = (MattingPoint){-2.4f, 0.7f};
    shoot(SEQUENCE_ONE_PLATE);
    double front = 0, back = 0;
    sequence_registration_error(sequence, scene->alpha, &front, &back);
    ck_assert_double_lt(MAX(front, back), 0.15);
    ck_assert_double_lt(error_of("", scene->trimap), 0.025);
}
END_TEST

START_TEST(fur_is_solid_where_the_background_never_shows)
{
    shoot(SEQUENCE_NO_PLATE);
    g_autoptr(MattingResult) result = solved(NULL, "");
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, NULL).mean, 0.015);
    for (size_t x = WIDTH / 2 - 25; x < WIDTH / 2 + 25; x++)
        ck_assert_float_eq(result->alpha->values[HEIGHT / 2 * WIDTH + x], 1);
}
END_TEST

START_TEST(unseen_background_is_filled_in_without_smoothness)
{
    plan.n_frames = 3;
    shoot(SEQUENCE_NO_PLATE);
    ck_assert_double_lt(error_of("smoothness=0", scene->trimap), 0.085);
}
END_TEST

START_TEST(two_frames_tell_which_layer_is_in_front)
{
    plan.n_frames = 2;
    shoot(SEQUENCE_NO_PLATE);
    ck_assert_double_lt(error_of("", NULL), 0.03);
}
END_TEST

START_TEST(wire_is_found_although_its_shine_changes)
{
    shoot_fence();
    for (size_t i = 0; i < PIXELS; i++)
        if (i % WIDTH > WIDTH / 2)
            sequence->frames[0]->pixels[i].g *= 1 - 0.5f * scene->alpha->values[i];
    ck_assert_double_lt(error_of("", NULL), 0.025);
}
END_TEST

START_TEST(flat_sky_is_not_part_of_the_fence)
{
    for (size_t i = 0; i < PIXELS / 2; i++)
        scene->background->pixels[i] = (MattingPixel){0.1f, 0.3f, 0.6f, 1};
    plan.n_frames = 2;
    shoot_fence();
    ck_assert_double_lt(error_of("", NULL), 0.03);
}
END_TEST

START_TEST(seed_changes_the_draws_but_hardly_the_matte)
{
    plan.n_frames = 3;
    shoot_fence();
    g_autoptr(MattingResult) first = solved(NULL, "seed=1 threads=1");
    g_autoptr(MattingResult) again = solved(NULL, "seed=1 threads=3");
    g_autoptr(MattingResult) other = solved(NULL, "seed=2");
    ck_assert_double_eq(measure_matte(first->alpha, again->alpha, NULL).worst, 0);
    ck_assert_double_gt(measure_matte(first->alpha, other->alpha, NULL).worst, 0);
    ck_assert_double_lt(measure_matte(first->alpha, other->alpha, NULL).mean, 0.005);
}
END_TEST

START_TEST(fence_is_lifted_off_its_background)
{
    shoot_fence();
    g_autoptr(MattingResult) result = solved(NULL, "output=layers all-frames=true");
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, NULL).mean, 0.025);
    ck_assert_float_lt(colour_error(result->background, scene->background, 0.5f), 0.03f);
    ck_assert_uint_eq(result->warnings->len, 0);

    const MattingWarp back = {.homography = matting_homography_invert(sequence->front[2])};
    g_autoptr(MattingPlane) truth = matting_warp_plane(&back, scene->alpha, scene->photo, 0, NULL);
    ck_assert_uint_eq(result->frame_alphas->len, plan.n_frames - 1);
    ck_assert_double_lt(measure_matte(result->frame_alphas->pdata[1], truth, NULL).mean, 0.025);
}
END_TEST

START_TEST(option_and_hints_overrule_the_order)
{
    plan.n_frames = 3;
    shoot_fence();
    ck_assert_double_lt(error_of("front=smaller", NULL), 0.025);
    ck_assert_double_gt(error_of("front=larger", NULL), 0.3);

    g_autoptr(MattingTrimap) hints = matting_trimap_new(WIDTH, HEIGHT, NULL);
    memset(hints->marks, MATTING_UNKNOWN, PIXELS);
    for (size_t i = PIXELS / 2; i < PIXELS / 2 + WIDTH; i++)
        if (scene->alpha->values[i] == 0)
            hints->marks[i] = MATTING_FOREGROUND;
    g_autoptr(MattingResult) result = solved(hints, "");
    ck_assert_double_gt(measure_matte(result->alpha, scene->alpha, NULL).mean, 0.3);
    for (size_t i = 0; i < PIXELS; i++)
        ck_assert(hints->marks[i] == MATTING_UNKNOWN || result->alpha->values[i] == 1);
}
END_TEST

START_TEST(local_correction_follows_depth)
{
    plan.bulge = 0.7f;
    shoot_fence();
    g_autoptr(MattingResult) bent = solved(NULL, "output=layers");
    g_autoptr(MattingResult) flat = solved(NULL, "output=layers local-correction=false");
    ck_assert_float_lt(colour_error(bent->background, scene->background, 0.5f),
                       0.9f * colour_error(flat->background, scene->background, 0.5f));
}
END_TEST

START_TEST(triangulation_gives_smoke_its_alpha_and_colour)
{
    for (size_t i = 0; i < PIXELS; i++) {
        const float radius = matting_point_distance(matting_pixel_centre(i % WIDTH, i / WIDTH),
                                                    matting_pixel_centre(WIDTH / 2, HEIGHT / 2));
        scene->alpha->values[i] = 0.6f * matting_clamp_unit(1.3f - radius / 40);
    }
    plan.n_frames = 3;
    plan.drift = 0.03f;
    shoot(SEQUENCE_PLATE_EACH);
    g_autoptr(MattingResult) result = solved(NULL, "output=cutout");
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, NULL).mean, 0.005);
    ck_assert_float_lt(colour_error(result->foreground, scene->foreground, 0.3f), 0.03f);
}
END_TEST

START_TEST(triangulation_bears_drifting_exposure)
{
    plan.n_frames = 3;
    plan.drift = 0.25f;
    shoot(SEQUENCE_PLATE_EACH);
    ck_assert_double_lt(error_of("", scene->trimap), 0.012);
}
END_TEST

START_TEST(priors_help_over_flat_patches)
{
    sequence_flatten(scene->background);
    plan.back_step = (MattingPoint){2.3f, 1.1f};
    shoot(SEQUENCE_ONE_PLATE);
    ck_assert_double_lt(error_of("", NULL),
                        0.7 * error_of("bounds=false beta-weight=0 smoothness=0", NULL));
}
END_TEST

static const char *const changes[] = {"estimator=total-least-squares", "bounds=false",
                                      "beta-weight=5", "smoothness=5", "align-plate=false"};

START_TEST(options_take_effect_and_threads_do_not)
{
    plan.n_frames = 2;
    shoot(SEQUENCE_ONE_PLATE);
    g_autoptr(MattingResult) usual = solved(NULL, "threads=1");
    g_autoptr(MattingResult) threaded = solved(NULL, "threads=3");
    ck_assert_double_eq(measure_matte(usual->alpha, threaded->alpha, NULL).worst, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autoptr(MattingResult) changed = solved(NULL, changes[i]);
        ck_assert_msg(measure_matte(usual->alpha, changed->alpha, NULL).worst > 0.02, "%s",
                      changes[i]);
    }
}
END_TEST

START_TEST(frames_may_differ_in_size_and_offset)
{
    shoot_fence();
    const size_t top = 30;
    const MattingImage lower = {WIDTH, HEIGHT - top, sequence->frames[1]->pixels + top * WIDTH};
    g_autoptr(MattingOptions) options = solve_options("method=multi-image");
    g_autoptr(MattingJob) job = matting_job_new(sequence->frames[0], options);
    matting_job_add_frame(job, &lower, 0, (int)top);
    for (size_t i = 2; i < plan.n_frames; i++)
        matting_job_add_frame(job, sequence->frames[i], -40, 11);
    g_autoptr(MattingResult) result = matting_job_run(job, NULL);
    ck_assert_ptr_nonnull(result);
    ck_assert_uint_eq(result->warnings->len, 0);
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, NULL).mean, 0.03);
}
END_TEST

static gboolean go_on_until(double fraction, gpointer limit)
{
    return fraction < *(double *)limit;
}

START_TEST(cancel_stops_every_stage)
{
    plan.n_frames = 2;
    shoot((SequencePlates)_i);
    g_autoptr(MattingOptions) options = solve_options("method=multi-image");
    g_autoptr(MattingJob) job = sequence_job(sequence, options);
    for (int stage = 0; stage < 5; stage++) {
        double limit = 0.05 + 0.18 * stage;
        g_autoptr(GError) error = NULL;
        matting_job_set_progress(job, go_on_until, &limit);
        ck_assert_ptr_null(matting_job_run(job, &error));
        assert_error(error, MATTING_ERROR_CANCELLED, "Cancelled");
    }
}
END_TEST

void add_tests(TCase *tests)
{
    const int up_to_one_plate = SEQUENCE_ONE_PLATE + 1;
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, fur_is_found_over_a_plate);
    tcase_add_test(tests, fur_is_solid_where_the_background_never_shows);
    tcase_add_test(tests, unseen_background_is_filled_in_without_smoothness);
    tcase_add_test(tests, two_frames_tell_which_layer_is_in_front);
    tcase_add_test(tests, wire_is_found_although_its_shine_changes);
    tcase_add_test(tests, flat_sky_is_not_part_of_the_fence);
    tcase_add_test(tests, seed_changes_the_draws_but_hardly_the_matte);
    tcase_add_test(tests, fence_is_lifted_off_its_background);
    tcase_add_test(tests, option_and_hints_overrule_the_order);
    tcase_add_test(tests, local_correction_follows_depth);
    tcase_add_test(tests, triangulation_gives_smoke_its_alpha_and_colour);
    tcase_add_test(tests, triangulation_bears_drifting_exposure);
    tcase_add_test(tests, priors_help_over_flat_patches);
    tcase_add_test(tests, options_take_effect_and_threads_do_not);
    tcase_add_test(tests, frames_may_differ_in_size_and_offset);
    tcase_add_loop_test(tests, cancel_stops_every_stage, 0, up_to_one_plate);
}
