/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The session and its worker, with no widgets. It also runs under ThreadSanitizer, which cannot
 * follow OpenMP, so each solve has one thread. */
#include "preview/session.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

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

static MattingImage *read_white_dot(G_GNUC_UNUSED const DialogSource *source,
                                    G_GNUC_UNUSED gpointer data, GError **error)
{
    MattingImage *hints = matting_image_new(WIDTH, HEIGHT, error);
    hints->pixels[HEIGHT / 2 * WIDTH + WIDTH / 2] = (MattingPixel){1, 1, 1, 1};
    test.reads++;
    return hints;
}

/* It reads all that the canvas would, while the worker goes on. */
static void on_change(Change change, G_GNUC_UNUSED gpointer data)
{
    if (change != CHANGE_PICTURE)
        return;
    const Display display = session_display(test.session);
    Viewport viewport = viewport_new(display.photo);
    guint32 pixels[16 * 12];
    viewport_resize(&viewport, 16, 12);
    render(&display, &viewport, pixels);
    test.saw_draft = test.saw_draft || (display.result && display.factor > 1);
}

static void set_up(void)
{
    test.scene = scene_new(WIDTH, HEIGHT, 1);
    test.input = (DialogInput){test.scene->photo, .reader.hints = read_white_dot, .threads = 1};
    test.choices = (DialogChoices){solve_options("method=closed-form"), NULL, g_ptr_array_new(),
                                   g_ptr_array_new()};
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
    session_begin_stroke(test.session);
    session_end_stroke(test.session, stroke_new(brush, 12, point));
}

static void settle(void)
{
    while (test.session->is_solving)
        g_main_context_iteration(NULL, TRUE);
}

static void assert_result_is_the_solvers(void)
{
    settle();
    g_autoptr(MattingResult) direct =
        solve(test.scene->photo, test.session->sketch->marks, "method=closed-form threads=1");
    ck_assert(test.session->result && test.session->factor == 1 && !test.session->error);
    ck_assert_double_eq(measure_matte(test.session->result->alpha, direct->alpha, NULL).worst, 0);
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
    worker_hurry(test.session->worker);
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
        g_usleep((gulong)g_rand_int_range(dice, 0, i % 3 ? 2000 : 40000));
        if (i % 2)
            g_main_context_iteration(NULL, FALSE);
    }
    assert_result_is_the_solvers();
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
    ck_assert(test.session->error && !test.session->result);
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
    while (!test.session->result)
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
    tcase_add_test(tests, faulty_hints_can_be_mended_with_a_stroke);
    tcase_add_test(tests, strokes_survive_an_error);
    tcase_add_test(tests, closing_in_mid_solve_leaves_nothing_to_deliver);
}
