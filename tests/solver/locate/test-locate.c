/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/job.h"
#include "core/resample.h"
#include "locate/lasso.h"
#include "support/camera.h"
#include "support/gestures.h"
#include "support/measure.h"
#include "support/picture.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <math.h>

static const size_t WIDTH = 400, HEIGHT = 300;

/* Places in the figure. */
static const size_t GAP = 150 * 400 + 172, LIMB = 150 * 400 + 40, BALL = 150 * 400 + 330;

/* A body with an arm akimbo, a thin limb, and a ball that stands apart. */
static float figure_at(float x, float y)
{
    const float body = 55 - hypotf(x - 115, (y - 150) / 1.7f);
    const float arm = 8 - fabsf(hypotf(x - 165, y - 150) - 32);
    const float limb = MIN(4 - fabsf(y - 150), MIN(x - 22, 100 - x));
    const float ball = 38 - hypotf(x - 330, y - 150);
    return CLAMP(MAX(MAX(body - 8, arm), MAX(limb, ball)) + 0.5f, 0, 1);
}

static Scene *figure_new(void)
{
    Scene *scene = scene_new(WIDTH, HEIGHT, 7);
    for (size_t y = 0; y < HEIGHT; y++)
        for (size_t x = 0; x < WIDTH; x++)
            scene->alpha->values[y * WIDTH + x] = figure_at((float)x, (float)y);
    matting_image_free(scene->photo);
    scene->photo = scene_composite(scene->foreground, scene->background, scene->alpha, 1, 7);
    return scene;
}

static void stroke(MattingTrimap *marks, float x, float top, float bottom, MattingMark mark)
{
    gesture_line(marks, (float[]){x, top}, (float[]){x, bottom}, 2, mark);
}

static MattingHintsKind kind_of(const MattingImage *photo, const MattingPlane *outline,
                                const char *text)
{
    g_autoptr(MattingOptions) options = solve_options(text);
    g_autoptr(MattingJob) job = matting_job_new(photo, options);
    g_autoptr(MattingLocator) locator = matting_locator_new(photo, outline);
    g_autoptr(MattingLocation) location = matting_locator_find(locator, job, NULL);
    return location->kind;
}

static MattingPlane *draw_around(const MattingPlane *truth, MattingShape shape)
{
    if (shape == MATTING_SHAPE_LASSO)
        return gesture_lasso(truth, 0.04f, 0.08f, 1);
    return shape == MATTING_SHAPE_LOOP ? gesture_polygon(truth, 10, 0.03f, 0.06f, 1)
                                       : gesture_box(truth, 0.03f, 0.05f, 1);
}

static const char *const methods[] = {"", "method=bayesian", "method=closed-form"};

START_TEST(a_lasso_or_a_box_gives_limbs_gaps_and_both_subjects)
{
    g_autoptr(Scene) scene = figure_new();
    g_autoptr(MattingPlane) outline =
        draw_around(scene->alpha, (MattingShape)(_i % MATTING_SHAPES));
    g_autoptr(MattingPlane) alpha =
        solve_matte(scene->photo, NULL, outline, methods[_i / MATTING_SHAPES]);
    ck_assert_double_gt(measure_overlap(alpha, scene->alpha), 0.97);
    ck_assert_float_lt(alpha->values[GAP], 0.1f);
    ck_assert_float_gt(alpha->values[LIMB], 0.9f);
    ck_assert_float_gt(alpha->values[BALL], 0.9f);
}
END_TEST

START_TEST(the_shape_of_an_outline_is_told)
{
    g_autoptr(Scene) scene = figure_new();
    g_autoptr(MattingPlane) outline = draw_around(scene->alpha, (MattingShape)_i);
    g_autoptr(MattingSurvey) survey = matting_survey_new(
        scene->photo, matting_whole_rect(WIDTH, HEIGHT), (MattingProgress){0}, NULL);
    g_autoptr(MattingLasso) lasso =
        matting_lasso_new(survey, outline, matting_outline_bounds(outline), NULL);
    ck_assert_int_eq(lasso->shape, _i);
}
END_TEST

START_TEST(a_box_may_fill_the_frame)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 2);
    g_autoptr(MattingPlane) all = gesture_box(scene->alpha, 2, 3, 1);
    g_autoptr(MattingPlane) alpha = solve_matte(scene->photo, NULL, all, "");
    ck_assert_double_gt(measure_overlap(alpha, scene->alpha), 0.95);
}
END_TEST

START_TEST(strokes_give_only_what_white_touches)
{
    g_autoptr(Scene) scene = figure_new();
    g_autoptr(MattingTrimap) marks = gesture_blank(WIDTH, HEIGHT);
    stroke(marks, 115, 100, 200, MATTING_FOREGROUND);
    stroke(marks, 250, 20, 280, MATTING_BACKGROUND);
    if (_i)
        stroke(marks, 335, 135, 165, MATTING_FOREGROUND);
    g_autoptr(MattingPlane) alpha = solve_matte(scene->photo, marks, NULL, "");
    ck_assert_float_eq(alpha->values[BALL], (float)_i);
    ck_assert_float_gt(alpha->values[LIMB], 0.9f);
    ck_assert_double_lt(measure_debris(alpha, marks), 0.001);
}
END_TEST

/* The stroke is on the ball: black, or white where the outline has left the ball out. */
START_TEST(a_stroke_mends_its_whole_region_and_nothing_else)
{
    const gboolean is_white = _i % 2, is_traced = _i / 2;
    g_autoptr(Scene) scene = figure_new();
    g_autoptr(MattingPlane) outline = is_traced ? gesture_selection(scene->alpha, 1)
                                                : gesture_lasso(scene->alpha, 0.04f, 0.06f, 1);
    for (size_t i = 0; is_white && i < WIDTH * HEIGHT; i++)
        outline->values[i] *= (float)(i % WIDTH < 250);
    g_autoptr(MattingTrimap) marks = gesture_blank(WIDTH, HEIGHT);
    stroke(marks, 345, 138, 162, is_white ? MATTING_FOREGROUND : MATTING_BACKGROUND);
    g_autoptr(MattingPlane) alpha = solve_matte(scene->photo, marks, outline, "");
    for (size_t i = 0; i < WIDTH * HEIGHT; i++) {
        if (marks->marks[i] != MATTING_UNKNOWN)
            ck_assert_float_eq(alpha->values[i], (float)is_white);
        if (!is_white && i % WIDTH > 250)
            scene->alpha->values[i] = 0;
    }
    ck_assert_double_gt(measure_overlap(alpha, scene->alpha), 0.98);
}
END_TEST

START_TEST(an_outline_is_read_by_how_it_lies_unless_told)
{
    g_autoptr(Scene) scene = figure_new();
    g_autoptr(MattingPlane) loose = gesture_lasso(scene->alpha, 0.03f, 0.06f, 1);
    g_autoptr(MattingPlane) traced = gesture_selection(scene->alpha, 3);
    ck_assert_int_eq(kind_of(scene->photo, loose, ""), MATTING_HINTS_AROUND);
    ck_assert_int_eq(kind_of(scene->photo, traced, ""), MATTING_HINTS_OUTLINE);
    ck_assert_int_eq(kind_of(scene->photo, loose, "outer-width=3"), MATTING_HINTS_OUTLINE);
    ck_assert_int_eq(kind_of(scene->photo, traced, "hints-kind=around"), MATTING_HINTS_AROUND);
    g_autoptr(MattingPlane) alpha = solve_matte(scene->photo, NULL, loose, "hints-kind=marks");
    ck_assert_double_eq(measure_matte(alpha, loose, NULL).worst, 0);
}
END_TEST

START_TEST(one_side_may_be_traced_and_the_rest_rushed)
{
    g_autoptr(Scene) scene = figure_new();
    g_autoptr(MattingPlane) outline = gesture_lasso(scene->alpha, 0.05f, 0.07f, 1);
    for (size_t i = WIDTH * (_i ? 140 : 175); i < WIDTH * HEIGHT; i++)
        outline->values[i] = scene->alpha->values[i] >= 0.5f;
    g_autoptr(MattingPlane) alpha = solve_matte(scene->photo, NULL, outline, "");
    ck_assert_double_gt(measure_overlap(alpha, scene->alpha), 0.96);
}
END_TEST

START_TEST(a_box_round_nothing_asks_for_a_stroke)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 3);
    const MattingPixel grey = {0.5f, 0.5f, 0.5f, 1};
    g_autoptr(MattingImage) wall = scene_texture(WIDTH, HEIGHT, grey, grey, 5000, 1);
    g_autoptr(MattingImage) blank = scene_composite(wall, wall, scene->alpha, 2, 1);
    g_autoptr(MattingPlane) box = gesture_box(scene->alpha, 0.01f, 0.02f, 1);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(solve_gesture(blank, NULL, box, "", &error));
    assert_error(error, MATTING_ERROR_HINTS, "white stroke");
}
END_TEST

START_TEST(smoke_and_veils_stay_translucent)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 4);
    g_autoptr(MattingPlane) truth =
        _i % 2 ? scene_veil(WIDTH, HEIGHT, 0.5f) : scene_smoke(WIDTH, HEIGHT, 4);
    for (size_t i = 0; _i >= 2 && i < WIDTH * HEIGHT; i++)
        scene->foreground->pixels[i] = (MattingPixel){0.9f, 0.9f, 0.9f, 1};
    g_autoptr(MattingImage) photo =
        scene_composite(scene->foreground, scene->background, truth, 1, 4);
    g_autoptr(MattingTrimap) marks = gesture_strokes(truth, 3, 4), mixed = scene_trimap(truth, 0);
    g_autoptr(MattingPlane) alpha = solve_matte(photo, marks, NULL, "");
    size_t veiled = 0, kept = 0;
    for (size_t i = 0; i < WIDTH * HEIGHT; i++) {
        const gboolean is_veiled = fabsf(truth->values[i] - 0.5f) < 0.25f;
        veiled += (size_t)is_veiled;
        kept += is_veiled && fabsf(alpha->values[i] - 0.5f) < 0.45f;
    }
    ck_assert_uint_gt(kept, veiled * 9 / 10);
    ck_assert_double_lt(measure_matte(alpha, truth, mixed).mean, _i >= 2 ? 0.1 : 0.22);
}
END_TEST

/* Every shade around it has the colour of a mixture with black. */
START_TEST(a_dark_bottle_among_clutter_is_no_smoke)
{
    g_autofree char *path = picture_data_path("things/photo/bottle_01.jpg");
    g_autofree char *hints = picture_data_path("things/strokes/bottle_01.png");
    if (!path || !hints)
        return;
    g_autoptr(MattingImage) photo = picture_load(path);
    g_autoptr(MattingTrimap) marks = picture_load_trimap(hints);
    g_autoptr(MattingPlane) alpha = solve_matte(photo, marks, NULL, "");
    size_t soft = 0;
    for (size_t i = 0; i < alpha->width * alpha->height; i++)
        soft += fabsf(alpha->values[i] - 0.5f) < 0.45f;
    ck_assert_uint_lt(soft, alpha->width * alpha->height / 20);
}
END_TEST

START_TEST(neither_threads_nor_earlier_strokes_change_the_result)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 5);
    g_autoptr(MattingPlane) lasso = gesture_lasso(scene->alpha, 0.03f, 0.07f, 5);
    g_autoptr(MattingTrimap) marks = gesture_strokes(scene->alpha, 2, 5);
    const MattingPlane *outline = _i ? lasso : NULL;
    g_autoptr(MattingPlane) alone = solve_matte(scene->photo, marks, outline, "threads=1");

    g_autoptr(MattingOptions) options = solve_options("threads=3");
    g_autoptr(MattingLocator) locator = matting_locator_new(scene->photo, outline);
    g_autoptr(MattingJob) job = matting_job_new(scene->photo, options);
    g_autoptr(MattingTrimap) earlier = gesture_strokes(scene->alpha, 1, 6);
    matting_job_set_trimap(job, earlier);
    matting_location_free(matting_locator_find(locator, job, NULL));
    matting_job_set_trimap(job, marks);
    g_autoptr(MattingLocation) location = matting_locator_find(locator, job, NULL);
    matting_job_set_outline(job, outline);
    matting_job_set_location(job, location);
    g_autoptr(MattingResult) result = matting_job_run(job, NULL);
    ck_assert_double_eq(measure_matte(result->alpha, alone, NULL).worst, 0);
}
END_TEST

static const size_t odd_sizes[][2] = {{2, 1}, {1, 900}, {3000, 3}, {9, 9}, {40, 31}};

START_TEST(any_shape_of_photo_gives_a_matte_or_an_error)
{
    const size_t width = odd_sizes[_i][0], height = odd_sizes[_i][1], count = width * height;
    g_autoptr(MattingImage) photo = matting_image_new(width, height, NULL);
    g_autoptr(MattingPlane) outline = matting_plane_new(width, height, NULL);
    g_autoptr(MattingTrimap) marks = gesture_blank(width, height);
    for (size_t i = 0; i < count; i++) {
        photo->pixels[i] =
            (MattingPixel){i % 97 == 5 ? NAN : 0.2f, i < count / 3, 0.5f, i % 50 != 7};
        outline->values[i] = i < count / 2;
    }
    marks->marks[0] = MATTING_FOREGROUND;
    marks->marks[count - 1] = MATTING_BACKGROUND;
    g_autoptr(MattingPlane) stroked = solve_matte(photo, marks, NULL, "");
    g_autoptr(MattingPlane) looped = solve_matte(photo, marks, outline, "hints-kind=around");
    ck_assert_double_le(measure_matte(stroked, looped, NULL).worst, 1);
    ck_assert_float_eq(looped->values[0], 1);
}
END_TEST

/* Four photos that no rule was fitted on. */
START_TEST(camera_photos_stay_above_their_floors)
{
    g_autofree char *present = picture_data_path("things");
    if (!present)
        return;
    g_autoptr(GArray) photos = camera_list(g_getenv("MATTING_DATA"));
    const char *kinds[] = {"lasso", "strokes", "box"};
    const double floors[] = {0.93, 0.78, 0.87};
    double sum = 0, count = 0;
    for (guint i = 0, held_out = 0; i < photos->len; i++) {
        const CameraPhoto *camera = &g_array_index(photos, CameraPhoto, i);
        if (!camera->is_held_out || held_out++ % 8 != 5)
            continue;
        g_autoptr(MattingImage) photo = camera_load_photo(camera);
        g_autoptr(MattingPlane) truth = camera_load_plane(camera, "truth");
        g_autoptr(MattingTrimap) marks = _i == 1 ? camera_load_trimap(camera, "strokes") : NULL;
        g_autoptr(MattingPlane) outline = marks ? NULL : camera_load_plane(camera, kinds[_i]);
        g_autoptr(MattingPlane) alpha = solve_matte(photo, marks, outline, "method=bayesian");
        sum += measure_overlap(alpha, truth);
        count++;
    }
    ck_assert_double_gt(sum / count, floors[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_lasso_or_a_box_gives_limbs_gaps_and_both_subjects, 0,
                        3 * MATTING_SHAPES);
    tcase_add_loop_test(tests, the_shape_of_an_outline_is_told, 0, MATTING_SHAPES);
    tcase_add_test(tests, a_box_may_fill_the_frame);
    tcase_add_loop_test(tests, strokes_give_only_what_white_touches, 0, 2);
    tcase_add_loop_test(tests, a_stroke_mends_its_whole_region_and_nothing_else, 0, 4);
    tcase_add_test(tests, an_outline_is_read_by_how_it_lies_unless_told);
    tcase_add_loop_test(tests, one_side_may_be_traced_and_the_rest_rushed, 0, 2);
    tcase_add_test(tests, a_box_round_nothing_asks_for_a_stroke);
    tcase_add_loop_test(tests, smoke_and_veils_stay_translucent, 0, 4);
    tcase_add_test(tests, a_dark_bottle_among_clutter_is_no_smoke);
    tcase_add_loop_test(tests, neither_threads_nor_earlier_strokes_change_the_result, 0, 2);
    tcase_add_loop_test(tests, any_shape_of_photo_gives_a_matte_or_an_error, 0,
                        G_N_ELEMENTS(odd_sizes));
    tcase_add_loop_test(tests, camera_photos_stay_above_their_floors, 0, 3);
}
