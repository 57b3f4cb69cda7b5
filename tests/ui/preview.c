/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strokes, options, zoom and views. */
#include "preview/render.h"
#include "preview/sketch.h"
#include "preview/tuning.h"
#include "support/solve.h"
#include "support/suite.h"

#include <math.h>

enum {
    WIDTH = 64,
    HEIGHT = 48
};

static double distance_to_line(Point point, Point from, Point to)
{
    const double dx = to.x - from.x, dy = to.y - from.y;
    const double along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy);
    const double share = CLAMP(along, 0, 1);
    return hypot(point.x - from.x - share * dx, point.y - from.y - share * dy);
}

START_TEST(a_stroke_covers_just_what_is_within_its_radius)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed((guint32)_i);
    const Point from = {g_rand_double_range(dice, -20, 80), g_rand_double_range(dice, -20, 70)};
    const Point to = {g_rand_double_range(dice, 0, WIDTH),
                      _i % 4 ? g_rand_double_range(dice, 0, HEIGHT) : from.y};
    const double radius = g_rand_double_range(dice, 1, 15);
    g_autoptr(Sketch) sketch = sketch_new(WIDTH, HEIGHT, NULL);
    Stroke *stroke = stroke_new(BRUSH_SUBJECT, radius, from);
    stroke_extend(stroke, to);
    sketch_add(sketch, stroke);

    int wrong = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            wrong += (sketch->marks->marks[y * WIDTH + x] == MATTING_FOREGROUND) !=
                     (distance_to_line((Point){x + 0.5, y + 0.5}, from, to) <= radius);
    ck_assert_int_eq(wrong, 0);
}
END_TEST

START_TEST(the_thinnest_stroke_shows_in_a_draft)
{
    g_autoptr(MattingTrimap) marks = marks_new_blank(4, 4, NULL);
    Stroke *dot = stroke_new(BRUSH_BACKGROUND, 0.5, (Point){32, 32});
    stroke_paint(dot, marks, NULL, 16);
    stroke_unref(dot);
    ck_assert_int_eq(marks->marks[2 * 4 + 2], MATTING_BACKGROUND);
}
END_TEST

START_TEST(strokes_can_be_erased_undone_and_redone_on_any_base)
{
    g_autoptr(Sketch) sketch = sketch_new(WIDTH, HEIGHT, NULL);
    const guint8 *corner = sketch->marks->marks;
    sketch_add(sketch, stroke_new(BRUSH_SUBJECT, 3, (Point){0, 0}));
    sketch_set_base(sketch, matting_trimap_new(WIDTH, HEIGHT, NULL));
    ck_assert_int_eq(*corner, MATTING_FOREGROUND);
    sketch_add(sketch, stroke_new(BRUSH_ERASE, 3, (Point){0, 0}));
    ck_assert_int_eq(*corner, MATTING_BACKGROUND);
    ck_assert(sketch_undo(sketch) && *corner == MATTING_FOREGROUND);
    ck_assert(sketch_undo(sketch) && *corner == MATTING_BACKGROUND && !sketch_undo(sketch));
    ck_assert(sketch_redo(sketch) && *corner == MATTING_FOREGROUND);
    sketch_add(sketch, stroke_new(BRUSH_UNKNOWN, 3, (Point){0, 0}));
    ck_assert(!sketch_redo(sketch) && *corner == MATTING_UNKNOWN);
}
END_TEST

static void assert_options(const MattingOptions *options, const char *expected)
{
    g_autofree char *text = matting_options_to_text(options);
    ck_assert_str_eq(text, expected);
}

START_TEST(a_value_stays_with_its_method_and_defaults_stay_unset)
{
    g_autoptr(MattingOptions) options = solve_options("method=bayesian threads=3");
    g_auto(Tuning) tuning = {.options = options};
    ck_assert(tuning_set(&tuning, MATTING_KEY_WINDOW, 40));
    ck_assert(!tuning_set(&tuning, MATTING_KEY_WINDOW, 41));
    tuning_set(&tuning, MATTING_KEY_METHOD, MATTING_METHOD_CLOSED_FORM);
    assert_options(options, "method=closed-form threads=3");
    tuning_set(&tuning, MATTING_KEY_METHOD, MATTING_METHOD_BAYESIAN);
    tuning_set(&tuning, MATTING_KEY_THREADS, 0);
    assert_options(options, "method=bayesian window=41");
    tuning_reset(&tuning);
    tuning_set(&tuning, MATTING_KEY_METHOD, MATTING_METHOD_BAYESIAN);
    assert_options(options, "method=bayesian");
}
END_TEST

START_TEST(zooming_keeps_the_anchor_and_meets_full_size)
{
    Viewport viewport = viewport_new(&(MattingImage){6000, 4000, NULL});
    viewport_resize(&viewport, 900, 600);
    const Point anchor = {200, 500}, before = viewport_to_photo(&viewport, anchor);
    for (int i = 0; i < 6; i++)
        viewport_zoom_to(&viewport, viewport_next_zoom(&viewport, 1), anchor);
    const Point after = viewport_to_photo(&viewport, anchor);
    ck_assert_double_eq(viewport.zoom, 1);
    ck_assert_double_lt(hypot(after.x - before.x, after.y - before.y), 6);
    viewport_scroll_to(&viewport, -50, 99999);
    ck_assert(viewport.x.offset == 0 && viewport.y.offset == 3400);
}
END_TEST

/* A red pixel with a green clean colour, half opaque. Half of linear light is 0xbc. */
static const struct {
    View view;
    gboolean is_clean;
    guint32 shown;
} views[] = {
    {VIEW_BLACK, FALSE, 0xffbc0000},  {VIEW_BLACK, TRUE, 0xff00bc00},
    {VIEW_WHITE, FALSE, 0xffffbcbc},  {VIEW_COLOUR, FALSE, 0xffbc00bc},
    {VIEW_MATTE, FALSE, 0xff808080},  {VIEW_CHECKERBOARD, FALSE, 0xffd46f6f},
    {VIEW_GUIDES, FALSE, 0xffbc0b3f}, /* with no guides yet, the hints */
};

START_TEST(a_view_shows_what_gimp_will)
{
    const MattingImage photo = {1, 1, &(MattingPixel){1, 0, 0, 1}};
    MattingImage clean = {1, 1, &(MattingPixel){0, 1, 0, 1}};
    const MattingResult result = {&(MattingPlane){1, 1, &(float){0.5f}},
                                  .foreground = views[_i].is_clean ? &clean : NULL};
    g_autoptr(MattingTrimap) marks = marks_new_blank(1, 1, NULL);
    const Display display = {&photo, marks, &result, 1, TRUE, NULL, views[_i].view, {0, 0, 1, 1}};
    Viewport viewport = viewport_new(&photo);
    viewport_resize(&viewport, 3, 1);
    guint32 pixels[3];
    render(&display, &viewport, pixels);
    ck_assert_msg(pixels[1] == views[_i].shown, "it shows %x", pixels[1]);
    ck_assert(pixels[0] == 0 && pixels[2] == 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_stroke_covers_just_what_is_within_its_radius, 0, 16);
    tcase_add_test(tests, the_thinnest_stroke_shows_in_a_draft);
    tcase_add_test(tests, strokes_can_be_erased_undone_and_redone_on_any_base);
    tcase_add_test(tests, a_value_stays_with_its_method_and_defaults_stay_unset);
    tcase_add_test(tests, zooming_keeps_the_anchor_and_meets_full_size);
    tcase_add_loop_test(tests, a_view_shows_what_gimp_will, 0, G_N_ELEMENTS(views));
}
