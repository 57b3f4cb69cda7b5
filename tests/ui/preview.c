/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strokes, options, zoom and views. */
#include "preview/areas.h"
#include "preview/guidance.h"
#include "preview/habits.h"
#include "preview/render.h"
#include "preview/retouching.h"
#include "preview/sketch.h"
#include "preview/tuning.h"
#include "preview/wording.h"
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

static Stroke *dot_new(Brush brush, double radius, Point middle)
{
    Stroke *dot = stroke_new(brush, SHAPE_LINE);
    stroke_extend(dot, middle, radius);
    return dot;
}

static guint8 paint_at(const Sketch *sketch, size_t x, size_t y)
{
    return sketch->paint->marks[y * WIDTH + x];
}

/* It ends where it began, after that many turns. */
static Stroke *square_new(Brush brush, Shape shape, double radius, int turns)
{
    static const Point corners[] = {{10, 10}, {40, 10}, {40, 40}, {10, 40}};
    Stroke *square = stroke_new(brush, shape);
    for (int i = 0; i <= 4 * turns; i++)
        stroke_extend(square, corners[i % 4], radius);
    return square;
}

START_TEST(a_stroke_covers_just_what_is_within_its_radius)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed((guint32)_i);
    const Point from = {g_rand_double_range(dice, -20, 80), g_rand_double_range(dice, -20, 70)};
    const Point to = {g_rand_double_range(dice, 0, WIDTH),
                      _i % 4 ? g_rand_double_range(dice, 0, HEIGHT) : from.y};
    const double radius = g_rand_double_range(dice, 1, 15);
    g_autoptr(Sketch) sketch = sketch_new(WIDTH, HEIGHT, NULL);
    Stroke *stroke = dot_new(BRUSH_SUBJECT, radius, from);
    stroke_extend(stroke, to, radius);
    sketch_add(sketch, stroke);

    int wrong = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            wrong += (sketch->paint->marks[y * WIDTH + x] == MATTING_FOREGROUND) !=
                     (distance_to_line((Point){x + 0.5, y + 0.5}, from, to) <= radius);
    ck_assert_int_eq(wrong, 0);
}
END_TEST

START_TEST(the_thinnest_stroke_shows_in_a_draft)
{
    g_autoptr(MattingTrimap) marks = matting_trimap_new(4, 4, NULL);
    g_autoptr(Stroke) dot = dot_new(BRUSH_SUBJECT, 0.5, (Point){32, 32});
    stroke_draw(dot, MATTING_FOREGROUND, marks, 16);
    ck_assert_int_eq(marks->marks[2 * 4 + 2], MATTING_FOREGROUND);
}
END_TEST

START_TEST(a_line_is_as_wide_as_the_pen_presses)
{
    g_autoptr(Sketch) sketch = sketch_new(WIDTH, HEIGHT, NULL);
    Stroke *line = stroke_new(BRUSH_SUBJECT, SHAPE_LINE);
    for (int x = 0; x <= WIDTH; x++)
        stroke_extend(line, (Point){x, 24}, brush_radius(20, (double)x / WIDTH));
    sketch_add(sketch, line);
    ck_assert(paint_at(sketch, 2, 24) == MATTING_FOREGROUND &&
              paint_at(sketch, 2, 27) == UNPAINTED);
    ck_assert(paint_at(sketch, 63, 33) == MATTING_FOREGROUND &&
              paint_at(sketch, 63, 35) == UNPAINTED);
}
END_TEST

START_TEST(a_lasso_paints_its_inside_however_often_it_goes_round)
{
    g_autoptr(Sketch) sketch = sketch_new(WIDTH, HEIGHT, NULL);
    sketch_add(sketch, square_new(BRUSH_BACKGROUND, SHAPE_LASSO, 0, 1 + _i));
    for (size_t y = 0; y < HEIGHT; y++)
        for (size_t x = 0; x < WIDTH; x++) {
            if (x >= 10 && x < 40 && y >= 10 && y < 40)
                ck_assert_int_eq(paint_at(sketch, x, y), MATTING_BACKGROUND);
            if (x < 9 || x > 40 || y < 9 || y > 40)
                ck_assert_int_eq(paint_at(sketch, x, y), UNPAINTED);
        }
}
END_TEST

START_TEST(a_fill_stops_at_strokes_and_where_the_hints_change)
{
    g_autoptr(Sketch) sketch = sketch_new(WIDTH, HEIGHT, NULL);
    const Patchwork patchwork = {sketch->paint, &(MattingTrimap){2, 2, (guint8[]){0, 255, 0, 255}},
                                 .factor = 32};
    sketch_add(sketch, square_new(BRUSH_UNKNOWN, SHAPE_LINE, 1, 1));
    sketch_add(sketch, area_fill(patchwork, 20, 20, BRUSH_SUBJECT, NULL));
    ck_assert_int_eq(paint_at(sketch, 31, 38), MATTING_FOREGROUND);
    ck_assert(paint_at(sketch, 32, 38) == UNPAINTED && paint_at(sketch, 5, 20) == UNPAINTED);
    ck_assert_int_eq(paint_at(sketch, 10, 20), MATTING_UNKNOWN);
    sketch_add(sketch, area_fill(patchwork, 10, 20, BRUSH_ERASE, NULL));
    ck_assert(!sketch_has_mark(sketch, MATTING_UNKNOWN) &&
              sketch_has_mark(sketch, MATTING_FOREGROUND));
}
END_TEST

START_TEST(strokes_of_any_visit_can_be_erased_and_that_can_be_undone)
{
    g_autoptr(Sketch) sketch = sketch_new(WIDTH, HEIGHT, NULL);
    g_autoptr(MattingTrimap) all_black = matting_trimap_new(WIDTH, HEIGHT, NULL);
    const guint8 *corner = sketch->paint->marks;
    sketch_add(sketch, dot_new(BRUSH_SUBJECT, 3, (Point){0, 0}));
    ck_assert(sketch_set_earlier(sketch, all_black, NULL) && *corner == MATTING_FOREGROUND);
    sketch_add(sketch, dot_new(BRUSH_ERASE, 3, (Point){0, 0}));
    ck_assert_int_eq(*corner, UNPAINTED);
    ck_assert(sketch_undo(sketch) && *corner == MATTING_FOREGROUND);
    ck_assert(sketch_undo(sketch) && *corner == MATTING_BACKGROUND && !sketch_undo(sketch));
    ck_assert(sketch_redo(sketch) && *corner == MATTING_FOREGROUND);
    sketch_add(sketch, dot_new(BRUSH_UNKNOWN, 3, (Point){0, 0}));
    ck_assert(!sketch_redo(sketch) && *corner == MATTING_UNKNOWN);
}
END_TEST

START_TEST(retouching_overrules_all_but_a_new_stroke)
{
    MattingPlane mask = {4, 1, (float[]){0.501f, 1, 0.25f, 1}};
    const MattingTrimap touched = {4, 1, (guint8[]){0, 0, 0, MATTING_FOREGROUND}};
    const MattingImage photo = {4, 1, (MattingPixel[4]){[1] = {1, 0, 0, 1}}};
    MattingResult result = {&(MattingPlane){4, 1, (float[]){0.1f, 0.1f, 0.9f, 0.1f}},
                            .foreground = &(MattingImage){4, 1, (MattingPixel[4]){[0].a = 1}}};
    ck_assert(retouching_find(&mask, (guint8[]){128, 0, 255, 0}));
    retouching_apply(&mask, &touched, &photo, &result);
    for (size_t i = 0; i < mask.width; i++)
        ck_assert_float_eq(result.alpha->values[i], ((float[]){0.1f, 1, 0.25f, 0.1f})[i]);
    ck_assert_float_eq(result.foreground->pixels[1].r, 1);
}
END_TEST

START_TEST(guidance_points_at_broad_doubt_and_not_at_a_soft_edge)
{
    g_autoptr(Sketch) sketch = sketch_new(WIDTH, HEIGHT, NULL);
    g_autoptr(MattingPlane) alpha = matting_plane_new(WIDTH, HEIGHT, NULL);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            alpha->values[y * WIDTH + x] = hypot(x - 48, y - 20) < 7 || x == 8 ? 0.5f
                                           : x < 8                             ? 1
                                                                               : 0;
    g_autoptr(GArray) places = guidance_find((Evidence){.alpha = alpha}, sketch->paint);
    ck_assert_uint_eq(places->len, 1);
    const Point place = g_array_index(places, Dab, 0).middle;
    ck_assert_double_lt(hypot(place.x - 48, place.y - 20), 2);

    sketch_add(sketch, dot_new(BRUSH_SUBJECT, 3, place));
    g_autoptr(GArray) left = guidance_find((Evidence){.alpha = alpha}, sketch->paint);
    ck_assert_uint_eq(left->len, 0);
}
END_TEST

static const char *const messages[][2] = {
    {"Choose its colour (screen-colour).", "Choose its colour (“Screen colour”)."},
    {"Raise epsilon or the iteration limit.", "Raise “Softness (ε)” or the iteration limit."},
    {"Try hints-kind=around, or smooth=1.5.",
     "Try “Read as: Around the subject”, or “Smooth: 1.5”."},
    {"Say which is in front (front).", "Say which is in front (“In front”)."},
    {"Give a plate (of the background).", "Give a plate (of the background)."},
};

START_TEST(a_message_names_controls_and_not_keys)
{
    g_autofree char *said = wording_of_message(messages[_i][0]);
    ck_assert_str_eq(said, messages[_i][1]);
}
END_TEST

START_TEST(numbers_have_no_exponent)
{
    static const struct {
        double value;
        const char *text;
    } numbers[] = {{5e-7, "0.0000005"}, {0, "0"}, {-2.5, "-2.5"}, {10, "10"}, {1e8, "100000000"}};
    g_autofree char *text = wording_of_number(numbers[_i].value);
    ck_assert_str_eq(text, numbers[_i].text);
}
END_TEST

START_TEST(habits_come_back_and_damaged_ones_give_way)
{
    const Habits habits = {0.125, VIEW_BELOW, TRUE, {0, 1, 0, 1}, {1, 0, 1, 1}, 900, 600};
    g_autofree char *text = habits_to_text(&habits);
    const Habits read = habits_from_text(text, strlen(text));
    ck_assert_mem_eq(&read, &habits, sizeof read);
    const char damaged[] = "[dialog]\nbrush=nan\nview=sideways\ntint=7";
    const Habits usual = habits_from_text(NULL, 0),
                 mended = habits_from_text(damaged, sizeof damaged);
    ck_assert_mem_eq(&mended, &usual, sizeof usual);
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
    tuning_set(&tuning, MATTING_KEY_SCREEN_COLOUR,
               matting_colour_to_value((MattingPixel){1, 0, 1, 1}));
    assert_options(options, "method=bayesian screen-colour=#ff00ff");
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

/* A half opaque red pixel, whose clean colours are green and cyan. Half of linear light is 0xbc. */
static const struct {
    ViewMode view;
    gboolean is_cut_out;
    guint32 shown;
} views[] = {
    {VIEW_BLACK, FALSE, 0xffbc0000},
    {VIEW_BLACK, TRUE, 0xff00bc00},
    {VIEW_WHITE, FALSE, 0xffffbcbc},
    {VIEW_COLOUR, FALSE, 0xffbc00bc},
    {VIEW_MATTE, FALSE, 0xff808080},
    {VIEW_CHECKERBOARD, FALSE, 0xffd46f6f},
    {VIEW_TINT, FALSE, 0xffac5300},
    {VIEW_TINT, TRUE, 0xff2dd200},
    {VIEW_BELOW, FALSE, 0xffffbc00},
    {VIEW_BACKGROUND, FALSE, 0xff00ffff},
    {VIEW_ORIGINAL, TRUE, 0xffff0000},
    {VIEW_GUIDES, FALSE, 0xffd50728}, /* with no guides yet, the hints */
};

START_TEST(a_view_shows_what_gimp_will)
{
    const MattingImage photo = {1, 1, &(MattingPixel){1, 0, 0, 1}};
    MattingResult result = {&(MattingPlane){1, 1, &(float){0.5f}},
                            &(MattingImage){1, 1, &(MattingPixel){0, 1, 0, 1}},
                            .background = &(MattingImage){1, 1, &(MattingPixel){0, 1, 1, 1}}};
    const Matte matte = {&result, .factor = 1};
    const Display display = {views[_i].view,
                             &photo,
                             &(MattingTrimap){1, 1, &(guint8){UNPAINTED}},
                             .matte = &matte,
                             .coloured = &matte,
                             .is_cut_out = views[_i].is_cut_out,
                             .below = &(MattingImage){1, 1, &(MattingPixel){1, 1, 0, 1}},
                             .tint = {0, 1, 0, 1},
                             .backdrop = {0, 0, 1, 1}};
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
    tcase_add_test(tests, a_line_is_as_wide_as_the_pen_presses);
    tcase_add_loop_test(tests, a_lasso_paints_its_inside_however_often_it_goes_round, 0, 2);
    tcase_add_test(tests, a_fill_stops_at_strokes_and_where_the_hints_change);
    tcase_add_test(tests, strokes_of_any_visit_can_be_erased_and_that_can_be_undone);
    tcase_add_test(tests, retouching_overrules_all_but_a_new_stroke);
    tcase_add_test(tests, guidance_points_at_broad_doubt_and_not_at_a_soft_edge);
    tcase_add_loop_test(tests, a_message_names_controls_and_not_keys, 0, G_N_ELEMENTS(messages));
    tcase_add_loop_test(tests, numbers_have_no_exponent, 0, 5);
    tcase_add_test(tests, habits_come_back_and_damaged_ones_give_way);
    tcase_add_test(tests, a_value_stays_with_its_method_and_defaults_stay_unset);
    tcase_add_test(tests, zooming_keeps_the_anchor_and_meets_full_size);
    tcase_add_loop_test(tests, a_view_shows_what_gimp_will, 0, G_N_ELEMENTS(views));
}
