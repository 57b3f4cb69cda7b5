/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog in a real GIMP, worked with the pointer and the keyboard. */
#include "gimp/profiles.h"
#include "support/measure.h"
#include "support/picture.h"
#include "ui/onlooker.h"

enum {
    BLACK = 0,
    WHITE = 0xffffff,
};

/* As for someone who has never opened the dialog. */
static void show_photo(void)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") (gimp-image-remove-layer image hints)"
           "(gimp-attach-parasite '(\"gimp-matting-options\" 0 \"\"))"
           "(gimp-attach-parasite '(\"gimp-matting-dialog\" 0 \"\"))"
           "(gimp-display-new image) (gimp-image-clean-all image)");
}

static void select_subject(void)
{
    rig_do("(gimp-image-select-ellipse image CHANNEL-OP-REPLACE 40 20 80 80)");
}

static void reopen_dialog(void)
{
    rig_send("(plug-in-matting RUN-INTERACTIVE image photo -1 0 0 0 0 0 \"\")");
    rig_focus("^Matting");
}

static float mask_at(size_t x, size_t y)
{
    g_autoptr(MattingPlane) mask = rig_mask("photo");
    return mask->values[y * RIG_WIDTH + x];
}

static void scribble(Onlooker look)
{
    onlooker_drag(look, 0.5, 0.35, 0.65);
    rig_xdotool("key b");
    onlooker_drag(look, 0.04, 0.05, 0.95);
    onlooker_drag(look, 0.96, 0.05, 0.95);
}

static void close_dialog(const char *key)
{
    rig_xdotool("key %s", key);
    g_free(rig_receive());
}

static void assert_settings(const char *expected)
{
    g_autofree char *saved = rig_eval("(caddar (gimp-get-parasite \"gimp-matting-options\"))");
    ck_assert_msg(g_str_has_prefix(saved + 1, expected) && !strchr(saved + strlen(expected), '='),
                  "%s was saved, not %s", saved, expected);
}

static void assert_good_mask(void)
{
    g_autoptr(MattingPlane) mask = rig_mask("photo");
    g_autoptr(MattingPlane) truth = picture_load_plane("truth.png");
    ck_assert_double_lt(measure_matte(mask, truth, NULL).mean, 0.08);
    ck_assert_float_eq(mask->values[RIG_HEIGHT / 2 * RIG_WIDTH + RIG_WIDTH / 2], 1);
    ck_assert_float_eq(mask->values[RIG_HEIGHT / 2 * RIG_WIDTH + 6], 0);
}

START_TEST(strokes_and_a_method_give_a_mask_in_one_undo_step)
{
    show_photo();
    const Onlooker look = onlooker_open_dialog();
    /* With nothing painted, OK leaves the dialog open. Back from the hints is the matte. */
    onlooker_await_solver(FALSE);
    rig_xdotool("key alt+o shift+v");
    scribble(look);
    onlooker_await_colour(look, 0.55, 0.5, WHITE);

    /* A slip of the brush shows in the preview, and is undone. */
    onlooker_drag(look, 0.55, 0.4, 0.6);
    onlooker_await_colour(look, 0.55, 0.5, BLACK);
    rig_xdotool("key ctrl+z alt+m Down Down");
    rig_xdotool("key --repeat 13 Tab key 2 e minus 7");
    close_dialog("alt+o");

    assert_good_mask();
    assert_settings("method=closed-form epsilon=2e-07");
    rig_assert("(and (= (length (layers-of image)) 2) (not (visible? (top-layer image))))");
    rig_assert("(equal? (map (lambda (x) (car (pixel-at (top-layer image) x 60))) '(6 30 80 88))"
               "        '(0 128 255 128))");
    rig_focus("GIMP$");
    rig_xdotool("key ctrl+z");
    rig_await("(and (untouched? image) (not (has-mask? photo)) (= (length (layers-of image)) 1))");

    /* The kept strokes are there on the next visit. */
    rig_xdotool("key ctrl+y");
    rig_await("(has-mask? photo)");
    rig_do("(gimp-layer-remove-mask photo MASK-DISCARD)");
    reopen_dialog();
    /* GTK 3 shows a button as pressed for a moment, and another key would take the press back. */
    rig_xdotool("key alt+r sleep 1");
    close_dialog("alt+o");
    assert_good_mask();
    assert_settings("");
}
END_TEST

START_TEST(escape_asks_and_the_strokes_are_refined_from_the_cut_out)
{
    show_photo();
    rig_do("(gimp-attach-parasite '(\"gimp-matting-options\" 0 \"output=cutout\"))");
    scribble(onlooker_open_dialog());
    rig_xdotool("key Escape");
    rig_focus("^Close Matting");
    rig_xdotool("key Return");
    rig_focus("^Matting");
    close_dialog("alt+o");

    rig_do("(define (repeat layer)"
           "  (cadr (plug-in-matting RUN-WITH-LAST-VALS image layer -1 0 0 0 0 0 \"\")))"
           "(define first (cadr (layers-of image))) (define second (repeat (mask-of first)))");
    rig_assert("(and (= second (cadr (layers-of image))) (equal? (pixel-at first 45 60) (pixel-at "
               "second 45 60))"
               "     (equal? (map visible? (layers-of image)) '(#f #t #f #f)))");
    rig_do("(gimp-attach-parasite '(\"gimp-matting-options\" 0 \"\"))"
           "(paint (mask-of second) (grey 255) 0 0 4 4)");
    rig_assert("(and (= (repeat second) photo) (visible? photo) (not (visible? second)))");
    assert_good_mask();
    ck_assert_float_eq(mask_at(1, 1), 1);
}
END_TEST

static void cancel_and_discard(void)
{
    rig_xdotool("key alt+c");
    rig_focus("^Close Matting");
    close_dialog("alt+d");
}

START_TEST(ok_and_undo_light_up_with_strokes_and_cancel_asks_about_them)
{
    const GdkRectangle ok = {-90, -40, 70, 26}, undo = {700, 14, 100, 26};
    show_photo();
    const Onlooker look = onlooker_open_dialog();
    rig_xdotool("key shift+v");
    onlooker_await_solver(FALSE);
    g_usleep(G_USEC_PER_SEC / 4);
    const long idle_ok = onlooker_brightness(look, ok), idle_undo = onlooker_brightness(look, undo);
    scribble(look);
    onlooker_await_colour(look, 0.55, 0.5, WHITE);
    ck_assert_int_gt(labs(onlooker_brightness(look, ok) - idle_ok), 2000);
    ck_assert_int_gt(labs(onlooker_brightness(look, undo) - idle_undo), 2000);
    cancel_and_discard();
    rig_assert("(untouched? image)");
}
END_TEST

START_TEST(ok_straight_after_a_loose_lasso_gives_the_subject)
{
    show_photo();
    rig_do("(select-polygon image #(30 14 85 5 134 18 140 64 128 110 78 116 28 106 20 58))");
    reopen_dialog();
    rig_xdotool("key alt+o");
    g_autofree char *reply = rig_receive();
    g_autofree char *wanted = rig_eval("(list (mask-of photo) photo)");
    ck_assert_str_eq(reply, wanted);
    rig_assert_true_matte(rig_mask("photo"));
}
END_TEST

START_TEST(the_lasso_goes_and_retouching_stays_until_it_is_turned_off)
{
    show_photo();
    select_subject();
    reopen_dialog();
    close_dialog("alt+o");
    rig_assert("(yes? (gimp-selection-is-empty image))");
    g_autoptr(MattingPlane) first = rig_mask("photo");

    rig_do("(paint (mask-of photo) (grey 255) 0 0 8 8) (paint (mask-of photo) (grey 0) 76 56 8 8)");
    g_autoptr(MattingPlane) retouched = rig_mask("photo");
    ck_assert_double_eq(measure_matte(retouched, first, NULL).worst, 1);
    /* On another day, and with the selection that was painted in. */
    rig_do("(save-file photo \"work.xcf\")"
           "(set! image (open-file \"work.xcf\")) (set! photo (cadr (layers-of image)))"
           "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 76 56 8 8)");
    reopen_dialog();
    close_dialog("alt+o");
    rig_do("(plug-in-matting RUN-WITH-LAST-VALS image photo -1 0 0 0 0 0 \"\")");
    g_autoptr(MattingPlane) later = rig_mask("photo");
    ck_assert_double_lt(measure_matte(later, retouched, NULL).worst, 0.01);

    reopen_dialog();
    close_dialog("alt+k alt+o");
    g_autoptr(MattingPlane) plain = rig_mask("photo");
    ck_assert_double_eq(measure_matte(plain, first, NULL).worst, 0);
}
END_TEST

/* A white slip in the left margin, from the dialog or in hints of the first format. */
static void leave_a_slip(gboolean is_first_format)
{
    if (is_first_format) {
        rig_do("(define kept (add-file image \"trimap.png\")) (paint kept (grey 255) 7 55 2 10)"
               "(gimp-item-attach-parasite kept (list \"gimp-matting-hints\" 1 (string-append"
               "  \"version=1 photo=\" (number->string (car (gimp-item-get-tattoo photo))))))"
               "(plug-in-matting RUN-WITH-LAST-VALS image photo -1 0 0 0 0 0 \"\")");
        return;
    }
    select_subject();
    const Onlooker look = onlooker_open_dialog();
    rig_xdotool("key s");
    onlooker_drag(look, 0.05, 0.45, 0.55);
    close_dialog("alt+o");
}

START_TEST(erase_removes_a_stroke_of_an_earlier_visit)
{
    show_photo();
    leave_a_slip(_i);
    ck_assert_float_eq(mask_at(8, 60), 1);
    const Onlooker look = onlooker_open_dialog();
    rig_xdotool("key e bracketright bracketright bracketright");
    onlooker_drag(look, 0.05, 0.4, 0.6);
    close_dialog("alt+o");
    ck_assert_float_lt(mask_at(8, 60), 0.1f);
    ck_assert_float_eq(mask_at(80, 60), 1);
}
END_TEST

START_TEST(repeat_takes_a_new_selection_over_old_strokes)
{
    show_photo();
    leave_a_slip(_i);
    rig_do("(gimp-image-select-ellipse image CHANNEL-OP-REPLACE 70 20 80 80)"
           "(plug-in-matting RUN-WITH-LAST-VALS image photo -1 0 0 0 0 0 \"\")");
    ck_assert_float_eq(mask_at(8, 60), 0);
    rig_assert(
        "(and (= (length (layers-of image)) 2) (not (yes? (gimp-selection-is-empty image))))");
}
END_TEST

START_TEST(a_layer_of_strokes_corrects_the_selection)
{
    show_photo();
    rig_do("(paint (new-layer image) (grey 0) 76 56 8 8)");
    select_subject();
    rig_do("(plug-in-matting RUN-WITH-LAST-VALS image photo -1 0 0 0 0 0 \"\")");
    ck_assert(mask_at(80, 60) == 0 && mask_at(80, 40) == 1 && mask_at(8, 60) == 0);
}
END_TEST

START_TEST(a_changed_setting_shows_and_the_wheel_changes_none)
{
    const GdkRectangle foot_of_panel = {-440, -180, 400, 30};
    long brightness[2];
    for (int visit = 0; visit < 2; visit++) {
        show_photo();
        select_subject();
        rig_do("(gimp-attach-parasite '(\"gimp-matting-options\" 0 \"%s\"))",
               visit ? "threads=1" : "");
        const Onlooker look = onlooker_open_dialog();
        brightness[visit] = onlooker_brightness(look, foot_of_panel);
        /* Up over a slider and a spin button, and down over the method. */
        if (!visit)
            rig_xdotool(
                "mousemove --window %1$lu 1000 390 click 4 mousemove --window %1$lu 1120 390 "
                "click 4 mousemove --window %1$lu 1000 27 click 5",
                look.window);
        rig_xdotool("mousemove 0 0");
        close_dialog("alt+o");
        assert_settings(visit ? "threads=1" : "");
    }
    ck_assert_int_gt(labs(brightness[1] - brightness[0]), 2000);
}
END_TEST

START_TEST(views_show_what_goes_and_what_lies_below_and_are_remembered)
{
    show_photo();
    rig_do("(paint photo '(0 200 0) 0 0 20 20) (define below (new-layer image))"
           "(paint below '(0 0 255) 0 0 160 120) (gimp-image-lower-item image below)");
    select_subject();
    const Onlooker look = onlooker_open_dialog();
    onlooker_await_colour(look, 0.05, 0.05, 0x964e21);
    rig_xdotool("keydown o");
    onlooker_await_colour(look, 0.05, 0.05, 0x00c800);
    rig_xdotool("keyup o key v v v v v bracketright");
    onlooker_await_colour(look, 0.05, 0.05, 0x0000ff);

    rig_xdotool("windowsize --sync %lu 1300 600 key F1", look.window);
    rig_focus("^Help for Matting");
    rig_focus("^Matting");
    close_dialog("alt+c");
    const Onlooker again = onlooker_open_dialog();
    onlooker_await_colour(again, 0.05, 0.05, 0x0000ff);
    g_autoptr(GdkPixbuf) window = onlooker_grab(again);
    ck_assert(gdk_pixbuf_get_width(window) == 1300 && gdk_pixbuf_get_height(window) == 600);
    rig_xdotool("key bracketright");
    close_dialog("alt+c");
    /* 7 of 160 pixels, after two steps from 5. */
    g_autofree char *habits = rig_eval("(caddar (gimp-get-parasite \"gimp-matting-dialog\"))");
    ck_assert_msg(strstr(habits, "brush=0.0437"), "%s", habits);
}
END_TEST

/* Adobe RGB's pure green lies outside sRGB, so the photo keeps its primaries. */
START_TEST(a_wide_gamut_photo_is_converted_for_the_monitor)
{
    profiles_save();
    show_photo();
    rig_do("(paint photo '(0 255 0) 0 0 160 20) (paint photo '(200 60 60) 0 100 160 20)"
           "(assign \"adobe.icc\")");
    onlooker_await_colour(onlooker_open_dialog(), 0.5, 0.95, 0xe73939);
    close_dialog("alt+c");
}
END_TEST

START_TEST(cancel_in_mid_solve_leaves_nothing)
{
    show_photo();
    rig_do("(gimp-context-set-interpolation INTERPOLATION-LINEAR)"
           "(gimp-image-scale image 1600 1200) (gimp-image-clean-all image)"
           "(gimp-attach-parasite '(\"gimp-matting-options\" 0 \"levels=1\"))");
    const Onlooker look = onlooker_open_dialog();
    rig_xdotool("key shift+v");
    scribble(look);
    onlooker_await_colour(look, 0.55, 0.5, WHITE);
    if (_i)
        rig_xdotool("key alt+o");
    onlooker_await_solver(TRUE);
    cancel_and_discard();
    rig_assert("(and (untouched? image) (not (has-mask? photo)) (= (length (layers-of image)) 1))");
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, rig_launch_with_display);
    tcase_add_test(tests, escape_asks_and_the_strokes_are_refined_from_the_cut_out);
    tcase_add_test(tests, ok_straight_after_a_loose_lasso_gives_the_subject);
    tcase_add_test(tests, the_lasso_goes_and_retouching_stays_until_it_is_turned_off);
    tcase_add_loop_test(tests, erase_removes_a_stroke_of_an_earlier_visit, 0, 2);
    tcase_add_loop_test(tests, repeat_takes_a_new_selection_over_old_strokes, 0, 2);
    tcase_add_test(tests, a_layer_of_strokes_corrects_the_selection);
    tcase_add_test(tests, a_changed_setting_shows_and_the_wheel_changes_none);
    tcase_add_test(tests, views_show_what_goes_and_what_lies_below_and_are_remembered);
    tcase_add_test(tests, a_wide_gamut_photo_is_converted_for_the_monitor);
    if (!rig_sees_processes())
        return;
    tcase_add_test(tests, strokes_and_a_method_give_a_mask_in_one_undo_step);
    tcase_add_test(tests, ok_and_undo_light_up_with_strokes_and_cancel_asks_about_them);
    /* While it previews, and after OK. */
    tcase_add_loop_test(tests, cancel_in_mid_solve_leaves_nothing, 0, 2);
}
