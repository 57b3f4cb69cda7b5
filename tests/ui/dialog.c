/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog in a real GIMP, worked with the pointer and the keyboard. */
#include "support/measure.h"
#include "support/picture.h"
#include "ui/onlooker.h"

static void show_photo(void)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") (gimp-image-remove-layer image hints)"
           "(gimp-attach-parasite '(\"gimp-matting-options\" 0 \"\"))"
           "(gimp-display-new image) (gimp-image-clean-all image)");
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
    onlooker_await_grey(look, 0.55, 0.5, 255);

    /* A slip of the brush shows in the preview, and is undone. */
    onlooker_drag(look, 0.55, 0.4, 0.6);
    onlooker_await_grey(look, 0.55, 0.5, 0);
    rig_xdotool("key ctrl+z alt+m Down Down Tab Tab Tab Tab Tab 2 e minus 7");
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
    rig_send("(plug-in-matting RUN-INTERACTIVE image photo -1 0 0 0 0 0 \"\")");
    rig_focus("^Matting");
    close_dialog("alt+r alt+o");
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
    rig_do("(gimp-attach-parasite '(\"gimp-matting-options\" 0 \"\"))");
    rig_assert("(and (= (repeat second) photo) (visible? photo) (not (visible? second)))");
    assert_good_mask();
}
END_TEST

START_TEST(strokes_can_be_discarded)
{
    show_photo();
    scribble(onlooker_open_dialog());
    rig_xdotool("key Escape");
    rig_focus("^Close Matting");
    close_dialog("alt+d");
    rig_assert("(untouched? image)");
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
    onlooker_await_grey(look, 0.55, 0.5, 255);
    if (_i)
        rig_xdotool("key alt+o");
    onlooker_await_solver(TRUE);
    close_dialog("alt+c");
    rig_assert("(and (untouched? image) (not (has-mask? photo)) (= (length (layers-of image)) 1))");
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, rig_launch_with_display);
    tcase_add_test(tests, strokes_and_a_method_give_a_mask_in_one_undo_step);
    tcase_add_test(tests, escape_asks_and_the_strokes_are_refined_from_the_cut_out);
    tcase_add_test(tests, strokes_can_be_discarded);
    /* While it previews, and after OK. */
    tcase_add_loop_test(tests, cancel_in_mid_solve_leaves_nothing, 0, 2);
}
