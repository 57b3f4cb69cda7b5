/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/copy.h"
#include "core/job.h"

#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <math.h>

enum {
    SIDE = 160,
    MIDDLE = SIDE / 2,
    RADIUS = 45,
    LOBES = 40,
};

static const char ALL_KEYS[] =
    "remove-specks=20 fill-holes=20 smooth=2 shift-edge=-1.5 feather=3 contrast=0.2";
static const MattingPixel RED = {0.8f, 0.2f, 0.1f, 1}, GREEN = {0.1f, 0.8f, 0.15f, 1};

static float *at(const MattingPlane *plane, size_t x, size_t y)
{
    return &plane->values[y * SIDE + x];
}

/* Its edge is a ramp `softness` wide, and waves in and out by `ripple`. */
static MattingPlane *disc(float softness, float ripple)
{
    MattingPlane *alpha = matting_plane_new(SIDE, SIDE, NULL);
    for (size_t y = 0; y < SIDE; y++)
        for (size_t x = 0; x < SIDE; x++) {
            const float dx = (float)x - MIDDLE, dy = (float)y - MIDDLE;
            const float inside = RADIUS + ripple * sinf(LOBES * atan2f(dy, dx)) - hypotf(dx, dy);
            *at(alpha, x, y) = CLAMP(0.5f + inside / softness, 0, 1);
        }
    return alpha;
}

static void fill(MattingPlane *alpha, size_t left, size_t top, size_t width, size_t height,
                 float value)
{
    for (size_t y = top; y < top + height; y++)
        for (size_t x = left; x < left + width; x++)
            *at(alpha, x, y) = value;
}

static MattingResult *finish_result(const MattingImage *photo, const MattingResult *solved,
                                    const char *text)
{
    g_autoptr(MattingOptions) options = solve_options(text);
    g_autoptr(MattingJob) job = matting_job_new(photo, options);
    MattingResult *result = matting_job_finish(job, solved, NULL);
    ck_assert_ptr_nonnull(result);
    return result;
}

static MattingPlane *finish(const MattingPlane *alpha, const char *options)
{
    g_autoptr(MattingImage) photo = matting_image_new(SIDE, SIDE, NULL);
    g_autoptr(MattingResult) solved = matting_result_new();
    solved->alpha = matting_plane_copy(alpha, NULL);
    g_autoptr(MattingResult) result = finish_result(photo, solved, options);
    return g_steal_pointer(&result->alpha);
}

typedef struct {
    double least, most; /* of the radius, over all directions */
    double ramp;        /* the mean width from 10% to 90% */
} Outline;

static Outline outline_of(const MattingPlane *alpha)
{
    const int rays = 97, steps = 20;
    Outline outline = {.least = INFINITY};
    for (int ray = 0; ray < rays; ray++) {
        const double angle = 2 * G_PI * ray / rays;
        double radius = 0;
        for (int step = 0; step < (MIDDLE - 2) * steps; step++) {
            const double x = MIDDLE + cos(angle) * step / steps;
            const double y = MIDDLE + sin(angle) * step / steps;
            const float *p = at(alpha, (size_t)x, (size_t)y);
            const double u = x - floor(x), v = y - floor(y);
            const double value =
                (1 - v) * ((1 - u) * p[0] + u * p[1]) + v * ((1 - u) * p[SIDE] + u * p[SIDE + 1]);
            radius += value / steps;
            outline.ramp += (value > 0.1 && value < 0.9) / (double)(steps * rays);
        }
        outline.least = fmin(outline.least, radius);
        outline.most = fmax(outline.most, radius);
    }
    return outline;
}

START_TEST(shifting_moves_the_edge_and_keeps_it_as_soft)
{
    static const struct {
        const char *options;
        double shift;
    } cases[] = {{"shift-edge=-3", -3}, {"shift-edge=1.5", 1.5}, {"shift-edge=20", 20}};
    g_autoptr(MattingPlane) alpha = disc(_i % 2 ? 8 : 1, 0);
    g_autoptr(MattingPlane) shifted = finish(alpha, cases[_i / 2].options);
    const Outline outline = outline_of(shifted);
    ck_assert_double_eq_tol(outline.least, RADIUS + cases[_i / 2].shift, 0.5);
    ck_assert_double_eq_tol(outline.most, RADIUS + cases[_i / 2].shift, 0.5);
    ck_assert_double_eq_tol(outline.ramp, outline_of(alpha).ramp, 0.6);
}
END_TEST

START_TEST(the_border_is_no_edge)
{
    g_autoptr(MattingPlane) alpha = matting_plane_new(SIDE, SIDE, NULL);
    fill(alpha, 0, MIDDLE, SIDE, MIDDLE, 1);
    g_autoptr(MattingPlane) finished = finish(alpha, ALL_KEYS);
    ck_assert_float_eq(*at(finished, 0, SIDE - 1), 1);
    ck_assert_float_eq(*at(finished, SIDE - 1, 0), 0);
}
END_TEST

START_TEST(only_small_loose_pieces_go)
{
    g_autoptr(MattingPlane) alpha = disc(1, 0);
    fill(alpha, 5, 5, 13, 2, 1);            /* one pixel too large */
    fill(alpha, 120, MIDDLE, 25, 1, 0.2f);  /* a faint hair */
    fill(alpha, 140, MIDDLE, 3, 1, 0.9f);   /* and a glint on it */
    fill(alpha, 10, MIDDLE, 26, 10, 0.06f); /* haze */
    g_autoptr(MattingPlane) expected = matting_plane_copy(alpha, NULL);
    fill(alpha, 30, 5, 5, 5, 1);
    fill(alpha, 50, 0, 3, 3, 0.2f);
    fill(alpha, 15, MIDDLE + 3, 3, 3, 1); /* in the haze */
    fill(expected, 15, MIDDLE + 3, 3, 3, 0);
    g_autoptr(MattingPlane) finished = finish(alpha, "remove-specks=25");
    ck_assert_double_eq(measure_matte(finished, expected, NULL).worst, 0);

    g_autoptr(MattingPlane) alone = finish(alpha, "remove-specks=100000");
    ck_assert_float_eq(*at(alone, 5, 5), 0);
    ck_assert_float_eq(*at(alone, MIDDLE, MIDDLE), 1);
}
END_TEST

START_TEST(only_small_enclosed_holes_fill)
{
    g_autoptr(MattingPlane) alpha = disc(1, 0);
    fill(alpha, 60, 60, 13, 2, 0); /* one pixel too large */
    fill(alpha, 0, 0, 10, 10, 1);
    fill(alpha, 0, 3, 3, 3, 0); /* open to the border */
    g_autoptr(MattingPlane) expected = matting_plane_copy(alpha, NULL);
    fill(alpha, 60, 80, 5, 5, 0);
    fill(alpha, 90, 80, 3, 3, 0.7f);
    g_autoptr(MattingPlane) finished = finish(alpha, "fill-holes=25");
    ck_assert_double_eq(measure_matte(finished, expected, NULL).worst, 0);
}
END_TEST

START_TEST(smoothing_evens_the_outline_without_blurring)
{
    g_autoptr(MattingPlane) rough = disc(_i ? 6 : 1, 1.5f);
    g_autoptr(MattingPlane) round = disc(_i ? 6 : 1, 0);
    g_autoptr(MattingPlane) smoothed = finish(rough, "smooth=6");
    const Outline outline = outline_of(smoothed);
    ck_assert_double_eq_tol(outline.least, RADIUS, 0.5);
    ck_assert_double_eq_tol(outline.most, RADIUS, 0.5);
    ck_assert_double_eq_tol(outline.ramp, outline_of(round).ramp, 1);
}
END_TEST

START_TEST(smoothing_leaves_a_veil_translucent)
{
    g_autoptr(MattingPlane) alpha = matting_plane_new(SIDE, SIDE, NULL);
    fill(alpha, 40, 40, 80, 80, 0.3f);
    g_autoptr(MattingPlane) smoothed = finish(alpha, "smooth=6");
    ck_assert_float_eq_tol(*at(smoothed, MIDDLE, MIDDLE), 0.3f, 0.01f);
}
END_TEST

START_TEST(feathering_widens_the_edge_in_place)
{
    g_autoptr(MattingPlane) alpha = disc(1, 0);
    g_autoptr(MattingPlane) feathered = finish(alpha, "feather=10");
    const Outline outline = outline_of(feathered);
    ck_assert_double_eq_tol(outline.ramp, 10, 0.5);
    ck_assert_double_eq_tol(outline.least, RADIUS, 0.5);
    ck_assert_float_eq(*at(feathered, MIDDLE, MIDDLE), 1);
    ck_assert_float_eq(*at(feathered, SIDE - 1, MIDDLE), 0);
}
END_TEST

START_TEST(contrast_narrows_the_edge_to_nothing)
{
    g_autoptr(MattingPlane) alpha = disc(12, 0);
    g_autoptr(MattingPlane) expected = disc(6, 0);
    g_autoptr(MattingPlane) half = finish(alpha, "contrast=0.5");
    ck_assert_double_lt(measure_matte(half, expected, NULL).worst, 1e-5);
    g_autoptr(MattingPlane) hard = finish(alpha, "contrast=1");
    for (size_t i = 0; i < hard->width * hard->height; i++)
        ck_assert_float_eq(hard->values[i], alpha->values[i] >= 0.5f ? 1 : 0);
}
END_TEST

START_TEST(frames_are_finished_too)
{
    g_autoptr(MattingImage) photo = matting_image_new(SIDE, SIDE, NULL);
    g_autoptr(MattingResult) solved = matting_result_new();
    solved->alpha = disc(1, 1);
    solved->frame_alphas = g_ptr_array_new_with_free_func((GDestroyNotify)matting_plane_free);
    g_ptr_array_add(solved->frame_alphas, NULL);
    g_ptr_array_add(solved->frame_alphas, disc(1, 1));
    g_autoptr(MattingResult) result = finish_result(photo, solved, ALL_KEYS);
    ck_assert_ptr_null(result->frame_alphas->pdata[0]);
    ck_assert_double_gt(measure_matte(result->alpha, solved->alpha, NULL).worst, 0.5);
    ck_assert_double_eq(measure_matte(result->frame_alphas->pdata[1], result->alpha, NULL).worst,
                        0);
}
END_TEST

/* The first leaves the colours to the pipeline, and the others have their own. */
static const char *const methods[] = {"closed-form", "bayesian", "screen"};

static MattingResult *solve_red_on_green(const char *method, const char *keys)
{
    g_autoptr(MattingPlane) alpha = disc(2, 0);
    g_autoptr(MattingImage) red = scene_texture(SIDE, SIDE, RED, RED, 500, 1);
    g_autoptr(MattingImage) green = scene_texture(SIDE, SIDE, GREEN, GREEN, 500, 1);
    g_autoptr(MattingImage) photo = scene_composite(red, green, alpha, 0.5f, 1);
    g_autoptr(MattingTrimap) trimap = scene_trimap(alpha, 2);
    g_autofree char *options = g_strdup_printf("output=cutout method=%s %s", method, keys);
    return solve(photo, trimap, options);
}

START_TEST(a_feather_brings_no_background_back)
{
    g_autoptr(MattingResult) result = solve_red_on_green(methods[_i], "feather=12");
    const size_t outside = MIDDLE * SIDE + MIDDLE + RADIUS + 4;
    ck_assert_float_gt(result->alpha->values[outside], 0.1f);
    ck_assert_float_gt(result->foreground->pixels[outside].r,
                       2 * result->foreground->pixels[outside].g);
    ck_assert_float_eq(result->foreground->pixels[outside].a, 1);
}
END_TEST

START_TEST(what_the_subject_gains_shows_the_photo)
{
    g_autoptr(MattingResult) result = solve_red_on_green(methods[_i], "shift-edge=6");
    for (size_t beyond = 3; beyond <= 6; beyond++) {
        const size_t i = MIDDLE * SIDE + MIDDLE + RADIUS + beyond;
        ck_assert_float_gt(result->alpha->values[i], 0.2f);
        ck_assert_float_gt(result->foreground->pixels[i].g, 2 * result->foreground->pixels[i].r);
    }
}
END_TEST

START_TEST(two_halves_give_the_whole_run_on_any_threads)
{
    g_autoptr(Scene) scene = scene_new(SIDE, SIDE, 1);
    g_autofree char *plain = g_strdup_printf("output=layers method=%s", methods[_i]);
    g_autofree char *one = g_strdup_printf("%s %s threads=1", plain, ALL_KEYS);
    g_autofree char *three = g_strdup_printf("%s %s threads=3", plain, ALL_KEYS);
    g_autoptr(MattingOptions) options = solve_options(plain);
    g_autoptr(MattingJob) job = matting_job_new(scene->photo, options);
    matting_job_set_trimap(job, scene->trimap);
    g_autoptr(MattingResult) solved = matting_job_solve(job, NULL);
    g_autoptr(MattingResult) halves = finish_result(scene->photo, solved, one);
    g_autoptr(MattingResult) whole = solve(scene->photo, scene->trimap, three);
    ck_assert_double_gt(measure_matte(whole->alpha, solved->alpha, NULL).worst, 0.2);
    ck_assert_double_eq(measure_matte(whole->alpha, halves->alpha, NULL).worst, 0);
    ck_assert_mem_eq(whole->foreground->pixels, halves->foreground->pixels,
                     sizeof(MattingPixel) * SIDE * SIDE);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, shifting_moves_the_edge_and_keeps_it_as_soft, 0, 6);
    tcase_add_test(tests, the_border_is_no_edge);
    tcase_add_test(tests, only_small_loose_pieces_go);
    tcase_add_test(tests, only_small_enclosed_holes_fill);
    tcase_add_loop_test(tests, smoothing_evens_the_outline_without_blurring, 0, 2);
    tcase_add_test(tests, smoothing_leaves_a_veil_translucent);
    tcase_add_test(tests, feathering_widens_the_edge_in_place);
    tcase_add_test(tests, contrast_narrows_the_edge_to_nothing);
    tcase_add_test(tests, frames_are_finished_too);
    tcase_add_loop_test(tests, a_feather_brings_no_background_back, 0, G_N_ELEMENTS(methods));
    tcase_add_loop_test(tests, what_the_subject_gains_shows_the_photo, 0, G_N_ELEMENTS(methods));
    tcase_add_loop_test(tests, two_halves_give_the_whole_run_on_any_threads, 0, 2);
}
