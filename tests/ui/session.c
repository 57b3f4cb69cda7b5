/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The session and its worker, with no widgets. It also runs under ThreadSanitizer, which cannot
 * follow OpenMP, so each solve has one thread. */
#include "preview/session.h"
#include "preview/stages.h"
#include "support/gestures.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <math.h>
#include <omp.h>

enum {
    WIDTH = 240,
    HEIGHT = 180
};

static const Point ON_SUBJECT = {120, 90}, ON_BACKGROUND = {5, 5};
static const DialogSource white_dot = {.kind = DIALOG_SOURCE_LAYER};

static struct {
    Scene *scene;
    DialogInput input;
    DialogChoices choices;
    Session *session;
    gboolean saw_draft;
    int reads;
} test;

static Material *read_white_dot(G_GNUC_UNUSED const DialogSource *source,
                                G_GNUC_UNUSED gpointer data, GError **error)
{
    Material *hints = material_new();
    hints->image = matting_image_new(WIDTH, HEIGHT, error);
    hints->image->pixels[HEIGHT / 2 * WIDTH + WIDTH / 2] = (MattingPixel){1, 1, 1, 1};
    test.reads++;
    return hints;
}

/* It reads all that the canvas would, while the worker goes on. */
static void on_change(Change change, G_GNUC_UNUSED gpointer data)
{
    if (change != CHANGE_PICTURE)
        return;
    const Display display = session_display(test.session, &(Habits){0});
    Viewport viewport = viewport_new(display.photo);
    guint32 pixels[16 * 12];
    viewport_resize(&viewport, 16, 12);
    render(&display, &viewport, pixels);
    test.saw_draft = test.saw_draft || (display.matte && display.matte->factor > 1);
}

static void set_up(void)
{
    test.scene = scene_new(WIDTH, HEIGHT, 1);
    test.input = (DialogInput){test.scene->photo, .reader.hints = read_white_dot, .threads = 1};
    test.choices = (DialogChoices){solve_options("method=closed-form"), .frames = g_ptr_array_new(),
                                   .plates = g_ptr_array_new()};
    test.session = session_new(&test.input, &test.choices, on_change, NULL, NULL);
}

static void tear_down(void)
{
    session_free(test.session);
    matting_options_free(test.choices.options);
    g_ptr_array_unref(test.choices.frames);
    g_ptr_array_unref(test.choices.plates);
    scene_free(test.scene);
}

static void dab(Brush brush, Point point)
{
    Stroke *dot = stroke_new(brush, SHAPE_LINE);
    stroke_extend(dot, point, 12);
    session_begin_stroke(test.session);
    session_end_stroke(test.session, dot);
}

static void settle(void)
{
    while (test.session->phase != PHASE_DONE)
        g_main_context_iteration(NULL, TRUE);
}

static void assert_result_is_the_solvers(void)
{
    settle();
    const Session *session = test.session;
    ck_assert(session->shown && session->shown->factor == 1 && !session->error);
    g_autofree char *options = matting_options_to_text(test.choices.options);
    g_autoptr(MattingResult) direct = solve(test.scene->photo, session->trimap, options);
    const MattingResult *shown = session->shown->result;
    ck_assert_double_eq(measure_matte(shown->alpha, direct->alpha, NULL).worst, 0);
    if (direct->foreground)
        ck_assert_mem_eq(shown->foreground->pixels, direct->foreground->pixels,
                         sizeof(MattingPixel) * WIDTH * HEIGHT);
    size_t disobeyed = 0;
    for (size_t i = 0; i < (size_t)WIDTH * HEIGHT; i++)
        disobeyed += session->sketch->paint->marks[i] != UNPAINTED &&
                     session->sketch->paint->marks[i] != session->trimap->marks[i];
    ck_assert_uint_eq(disobeyed, 0);
}

START_TEST(a_draft_comes_first_and_the_last_stage_is_the_real_job)
{
    dab(BRUSH_SUBJECT, ON_SUBJECT);
    dab(BRUSH_BACKGROUND, ON_BACKGROUND);
    assert_result_is_the_solvers();
    ck_assert(test.saw_draft);
}
END_TEST

START_TEST(a_hurried_solve_gives_the_same_result)
{
    dab(BRUSH_SUBJECT, ON_SUBJECT);
    dab(BRUSH_BACKGROUND, ON_BACKGROUND);
    worker_hurry(test.session->solver);
    assert_result_is_the_solvers();
}
END_TEST

START_TEST(a_storm_of_edits_ends_in_the_result_of_the_last)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    for (int i = 0; i < 60; i++) {
        test.choices.hints = i % 7 < 3 ? &white_dot : NULL;
        dab((Brush)(i % N_BRUSHES),
            (Point){g_rand_double(dice) * WIDTH, g_rand_double(dice) * HEIGHT});
        if (i % 5 == 0)
            session_undo(test.session);
        session_set_option(test.session, MATTING_KEY_FEATHER, i % 4);
        g_usleep((gulong)g_rand_int_range(dice, 0, i % 3 ? 2000 : 40000));
        if (i % 2)
            g_main_context_iteration(NULL, FALSE);
    }
    assert_result_is_the_solvers();
}
END_TEST

START_TEST(a_finishing_key_shows_at_once_and_never_solves_again)
{
    Session *session = test.session;
    session_set_option(session, MATTING_KEY_OUTPUT, MATTING_OUTPUT_CUTOUT);
    dab(BRUSH_SUBJECT, ON_SUBJECT);
    dab(BRUSH_BACKGROUND, ON_BACKGROUND);
    while (!session->shown)
        g_main_context_iteration(NULL, TRUE);
    session_set_option(session, MATTING_KEY_SHIFT_EDGE, -2);
    ck_assert_double_gt(session->progress, 0);
    assert_result_is_the_solvers();

    g_autoptr(Matte) solved = matte_ref(session->solved);
    session_set_option(session, MATTING_KEY_CONTRAST, 1);
    const MattingPlane *shown = session->shown->result->alpha;
    for (size_t i = 0; i < shown->width * shown->height; i++)
        ck_assert(shown->values[i] == 0 || shown->values[i] == 1);
    assert_result_is_the_solvers();
    ck_assert_ptr_eq(session->solved, solved);
}
END_TEST

START_TEST(the_background_view_brings_its_colours_and_the_eyedropper_a_mean)
{
    dab(BRUSH_SUBJECT, ON_SUBJECT);
    dab(BRUSH_BACKGROUND, ON_BACKGROUND);
    session_set_view(test.session, VIEW_BACKGROUND);
    assert_result_is_the_solvers();
    ck_assert_ptr_nonnull(test.session->coloured->result->background);

    MattingPixel picked = {0};
    const MattingPixel there = test.scene->background->pixels[WIDTH + 1];
    session_pick_screen(test.session, (Point){1, 1});
    ck_assert(matting_colour_from_value(
        matting_options_get(test.choices.options, MATTING_KEY_SCREEN_COLOUR), &picked));
    ck_assert_float_lt(fabsf(picked.r - there.r) + fabsf(picked.g - there.g), 0.05f);
}
END_TEST

static void lasso(Brush brush, Point middle, double radius)
{
    Stroke *ring = stroke_new(brush, SHAPE_LASSO);
    for (int i = 0; i < 24; i++)
        stroke_extend(
            ring,
            (Point){middle.x + radius * cos(i * G_PI / 12), middle.y + radius * sin(i * G_PI / 12)},
            0);
    session_begin_stroke(test.session);
    session_end_stroke(test.session, ring);
}

static void assert_subject_alone(void)
{
    settle();
    ck_assert_ptr_null(test.session->error);
    ck_assert_double_lt(
        measure_matte(test.session->shown->result->alpha, test.scene->alpha, NULL).mean, 0.04);
}

START_TEST(a_drawn_lasso_and_strokes_give_what_a_script_would)
{
    Session *session = test.session;
    matting_options_unset(test.choices.options, MATTING_KEY_METHOD);
    lasso(BRUSH_SUBJECT, ON_SUBJECT, 85);
    dab(BRUSH_BACKGROUND, (Point){50, 90});
    assert_subject_alone();
    ck_assert_int_eq(session->location->kind, MATTING_HINTS_AROUND);

    g_autoptr(MattingTrimap) marks = matting_trimap_new(WIDTH, HEIGHT, NULL);
    strokes_lay_over(session->sketch->strokes, NULL, marks, 1);
    g_autoptr(MattingResult) direct =
        solve_gesture(test.scene->photo, marks, session->stock.hints->outline, "", NULL);
    ck_assert_double_eq(measure_matte(session->shown->result->alpha, direct->alpha, NULL).worst, 0);
}
END_TEST

START_TEST(only_the_user_changes_how_a_lasso_is_read)
{
    Session *session = test.session;
    lasso(BRUSH_SUBJECT, ON_SUBJECT, 85);
    session_set_option(session, MATTING_KEY_OUTER_WIDTH, 12);
    assert_subject_alone();
    /* They cover more than any scribbles do. */
    lasso(BRUSH_BACKGROUND, (Point){-950, 90}, 1005);
    lasso(BRUSH_BACKGROUND, (Point){WIDTH + 950, 90}, 1005);
    lasso(BRUSH_SUBJECT, ON_SUBJECT, 25);
    assert_subject_alone();
    ck_assert_int_eq(session->location->kind, MATTING_HINTS_AROUND);

    session_set_option(session, MATTING_KEY_HINTS_KIND, MATTING_HINTS_MARKS);
    settle();
    ck_assert_float_eq(session->shown->result->alpha->values[10 * WIDTH + WIDTH / 2], 1);
}
END_TEST

static gboolean refuse(G_GNUC_UNUSED double fraction, G_GNUC_UNUSED gpointer data)
{
    return FALSE;
}

START_TEST(a_draft_has_the_subject_in_its_place_and_the_band_can_be_cancelled)
{
    const MattingProgress willing = {0}, unwilling = {refuse, .span = 1};
    g_autoptr(Scene) scene = scene_new(800, 600, 1);
    g_autoptr(Request) request = request_new(TASK_SOLVE, test.choices.options);
    request->hints = material_new();
    request->hints->outline = gesture_box(scene->alpha, 0.03f, 0.05f, 1);
    Stages *stages = stages_new(scene->photo);
    unsigned level = 0;
    ck_assert(stages_begin(stages, request, willing, &level, NULL) && level > 0);

    g_autoptr(MattingTrimap) final = stages_trimap(stages, request, 0, willing, NULL);
    g_autoptr(MattingTrimap) draft = stages_trimap(stages, request, level, willing, NULL);
    size_t contrary = 0;
    for (size_t y = 0; y < final->height; y++)
        for (size_t x = 0; x < final->width; x++)
            contrary +=
                abs(final->marks[y * final->width + x] -
                    draft->marks[(y >> level) * draft->width + (x >> level)]) == MATTING_FOREGROUND;
    ck_assert_uint_lt(contrary, 50);

    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(stages_trimap(stages, request, 0, unwilling, &error));
    assert_error(error, MATTING_ERROR_CANCELLED, "Cancelled");
    stages_free(stages);
}
END_TEST

START_TEST(faulty_hints_can_be_mended_with_a_stroke)
{
    test.choices.hints = &white_dot;
    session_solve(test.session);
    settle();
    assert_error(test.session->error, MATTING_ERROR_HINTS, "shape in the alpha channel");
    dab(BRUSH_BACKGROUND, ON_BACKGROUND);
    assert_result_is_the_solvers();
    ck_assert_int_eq(test.reads, 1);
}
END_TEST

START_TEST(strokes_survive_an_error)
{
    dab(BRUSH_SUBJECT, ON_SUBJECT);
    dab(BRUSH_BACKGROUND, ON_BACKGROUND);
    tuning_set(&test.session->tuning, MATTING_KEY_METHOD, MATTING_METHOD_MULTI_IMAGE);
    session_solve(test.session);
    settle();
    ck_assert(test.session->error && !test.session->shown);
    tuning_set(&test.session->tuning, MATTING_KEY_METHOD, MATTING_METHOD_CLOSED_FORM);
    session_solve(test.session);
    assert_result_is_the_solvers();
}
END_TEST

START_TEST(closing_in_mid_solve_leaves_nothing_to_deliver)
{
    dab(BRUSH_SUBJECT, ON_SUBJECT);
    dab(BRUSH_BACKGROUND, ON_BACKGROUND);
    session_set_view(test.session, VIEW_GUIDES);
    while (!test.session->shown)
        g_main_context_iteration(NULL, TRUE);
    session_free(test.session);
    ck_assert(!g_main_context_pending(NULL));
    test.session = session_new(&test.input, &test.choices, on_change, NULL, NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    omp_set_num_threads(1);
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_draft_comes_first_and_the_last_stage_is_the_real_job);
    tcase_add_test(tests, a_hurried_solve_gives_the_same_result);
    tcase_add_test(tests, a_storm_of_edits_ends_in_the_result_of_the_last);
    tcase_add_test(tests, a_finishing_key_shows_at_once_and_never_solves_again);
    tcase_add_test(tests, the_background_view_brings_its_colours_and_the_eyedropper_a_mean);
    tcase_add_test(tests, a_drawn_lasso_and_strokes_give_what_a_script_would);
    tcase_add_test(tests, only_the_user_changes_how_a_lasso_is_read);
    tcase_add_test(tests, a_draft_has_the_subject_in_its_place_and_the_band_can_be_cancelled);
    tcase_add_test(tests, faulty_hints_can_be_mended_with_a_stroke);
    tcase_add_test(tests, strokes_survive_an_error);
    tcase_add_test(tests, closing_in_mid_solve_leaves_nothing_to_deliver);
}
