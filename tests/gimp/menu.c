/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plug-in in GIMP's own interface: the menu, the dialog, undo, and what is remembered. */
#include "gimp/rig.h"
#include "support/picture.h"
#include "support/scene.h"

static void show_scene(void)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") (gimp-display-new image)"
           "(gimp-image-clean-all image)");
}

static void press_in_image(const char *key)
{
    rig_focus("GIMP$");
    rig_xdotool("key %s", key);
}

/* The hints are the active layer, as they are for someone who has just painted them. */
START_TEST(the_menu_opens_a_dialog_that_is_ready_to_run)
{
    show_scene();
    press_in_image("F5");
    rig_focus("^Matting");
    rig_xdotool("key alt+o");
    rig_await("(has-mask? photo)");
    rig_assert_true_matte(rig_mask("photo"));
    rig_assert("(and (not (has-mask? hints)) (not (visible? hints)))");

    press_in_image("ctrl+z");
    rig_await("(and (not (has-mask? photo)) (untouched? image))");
    press_in_image("ctrl+f");
    rig_await("(has-mask? photo)");
}
END_TEST

START_TEST(cancel_leaves_nothing)
{
    show_scene();
    rig_send("(plug-in-matting RUN-INTERACTIVE image photo -1 0 0 0 0 0 \"\")");
    rig_focus("^Matting");
    rig_xdotool("key Escape");
    g_free(rig_receive());
    rig_assert("(and (untouched? image) (not (has-mask? photo)))");
}
END_TEST

START_TEST(the_select_menu_gives_a_selection_and_leaves_the_other_entry_its_output)
{
    show_scene();
    rig_send("(plug-in-matting-select RUN-INTERACTIVE image photo)");
    rig_focus("^Matting");
    rig_xdotool("key alt+o");
    g_free(rig_receive());
    rig_assert_true_matte(rig_selection("image"));
    rig_assert("(not (has-mask? photo))");
    rig_do("(plug-in-matting RUN-WITH-LAST-VALS image photo -1 0 0 0 0 0 \"\")");
    rig_assert("(has-mask? photo)");
    rig_assert_fails("output=selection", "(plug-in-matting-select RUN-NONINTERACTIVE image photo)");
}
END_TEST

/* The subject moves before a still background. */
static void save_frame(const Scene *scene, size_t shift, const char *name)
{
    g_autoptr(Scene) moved = scene_new(scene->photo->width, scene->photo->height, 1);
    const size_t count = scene->photo->width * scene->photo->height;
    for (size_t i = 0; i < count; i++) {
        moved->alpha->values[(i + shift) % count] = scene->alpha->values[i];
        moved->foreground->pixels[(i + shift) % count] = scene->foreground->pixels[i];
    }
    g_autoptr(MattingImage) frame =
        scene_composite(moved->foreground, scene->background, moved->alpha, 0.5f, (guint32)shift);
    picture_save(frame, name);
}

START_TEST(frames_no_longer_cover_the_result)
{
    g_autoptr(Scene) scene = scene_new(320, 240, 1);
    save_frame(scene, 0, "first.png");
    save_frame(scene, 30, "second.png");
    save_frame(scene, 60, "third.png");
    rig_do("(open-scene \"first.png\" \"second.png\") (add-file image \"third.png\")");
    rig_send("(plug-in-matting-multi-image RUN-INTERACTIVE image photo -1 0 #() 0 #() \"\")");
    rig_focus("^Matting");
    rig_xdotool("key alt+o");
    g_free(rig_receive());
    rig_assert("(and (has-mask? photo) (equal? (map visible? (layers-of image)) '(#f #f #t)))");
    rig_do("(gimp-attach-parasite '(\"gimp-matting-options\" 0 \"\"))");
}
END_TEST

static const char *const edits[] = {
    "(matting \"\")",
    "(matting \"output=layers\")",
    "(matting \"output=selection\")",
    "(plug-in-matting-guides RUN-NONINTERACTIVE image photo \"\")",
    "(plug-in-matting-trimap RUN-NONINTERACTIVE image photo \"\")",
};

START_TEST(a_run_is_one_undo_step)
{
    show_scene();
    rig_do("(gimp-image-select-ellipse image CHANNEL-OP-REPLACE 40 20 80 80)"
           "(gimp-layer-add-mask photo (car (gimp-layer-create-mask photo ADD-MASK-WHITE)))"
           "(define (state) (list (layers-of image) (mask-of photo) (visible? photo)"
           "                      (gimp-selection-bounds image)))"
           "(define before (state)) (gimp-image-clean-all image) %s (gimp-displays-flush)",
           edits[_i]);
    rig_assert("(not (equal? (state) before))");
    press_in_image("ctrl+z");
    rig_await("(and (untouched? image) (equal? (state) before))");
}
END_TEST

START_TEST(trimap_from_selection_has_a_dialog)
{
    show_scene();
    rig_do(
        "(gimp-image-remove-layer image hints)"
        "(gimp-image-select-ellipse image CHANNEL-OP-REPLACE 40 20 80 80) (gimp-displays-flush)");
    press_in_image("F7");
    rig_focus("^Trimap from Selection");
    rig_xdotool("key alt+o");
    rig_await("(equal? (name-of (top-layer image)) \"Trimap\")");
}
END_TEST

static const char *const meddlings[] = {
    "(gimp-image-remove-layer image photo)",
    "(gimp-layer-resize photo 100 100 0 0)",
};

START_TEST(a_layer_that_changes_meanwhile_gets_no_result)
{
    show_scene();
    press_in_image("F5");
    rig_focus("^Matting");
    const GPid plug_in = rig_plug_in();
    rig_do("%s (gimp-image-clean-all image)", meddlings[_i]);
    rig_xdotool("key alt+o");
    rig_assert_shell(0, "", "tail --pid=%d -s 0.1 -f /dev/null", plug_in);
    rig_assert("(and (untouched? image) (not (memv #t (map has-mask? (layers-of image)))))");
}
END_TEST

START_TEST(a_layer_that_changes_in_mid_solve_gets_no_result)
{
    show_scene();
    rig_do("(gimp-context-set-interpolation INTERPOLATION-LINEAR) (gimp-image-scale image 960 720)"
           "(gimp-attach-parasite '(\"gimp-matting-options\" 0"
           "                        \"method=closed-form levels=1 window=9 output=layers "
           "threads=1\"))");
    press_in_image("ctrl+f");
    /* Half a second of processor time is well past reading the photo. */
    g_autofree char *plug_in =
        rig_shell(0,
                  "until p=$(pgrep -x -P %d matting) && awk '{ exit $14 < 50 }' /proc/$p/stat; do\n"
                  "  ((SECONDS < 15)) || exit 1; sleep 0.02; done; kill -STOP $p; echo -n $p",
                  rig_gimp());
    rig_do("%s (gimp-image-clean-all image)", meddlings[_i]);
    rig_assert_shell(0, "", "kill -CONT %s; tail --pid=%s -s 0.1 -f /dev/null", plug_in, plug_in);
    rig_assert("(and (untouched? image) (not (memv #t (map has-mask? (layers-of image)))))");
}
END_TEST

START_TEST(settings_survive_a_restart)
{
    show_scene();
    rig_do("(gimp-attach-parasite '(\"gimp-matting-options\" 0 \"output=cutout\"))");
    rig_send("(plug-in-matting RUN-INTERACTIVE image photo -1 0 0 0 0 0 \"\")");
    rig_focus("^Matting");
    rig_xdotool("key alt+o");
    g_free(rig_receive());
    rig_quit();

    rig_launch();
    rig_do("(open-scene \"photo.png\" \"trimap.png\")"
           "(plug-in-matting RUN-WITH-LAST-VALS image photo -1 0 0 0 0 0 \"\")");
    rig_assert("(and (= (length (layers-of image)) 3) (not (has-mask? photo)))");
    rig_assert_true_matte(rig_mask("(cadr (layers-of image))"));
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, rig_launch_with_display);
    tcase_add_test(tests, the_menu_opens_a_dialog_that_is_ready_to_run);
    tcase_add_test(tests, cancel_leaves_nothing);
    tcase_add_test(tests, the_select_menu_gives_a_selection_and_leaves_the_other_entry_its_output);
    tcase_add_test(tests, frames_no_longer_cover_the_result);
    tcase_add_loop_test(tests, a_run_is_one_undo_step, 0, G_N_ELEMENTS(edits));
    tcase_add_test(tests, trimap_from_selection_has_a_dialog);
    if (rig_sees_processes()) {
        tcase_add_loop_test(tests, a_layer_that_changes_meanwhile_gets_no_result, 0,
                            G_N_ELEMENTS(meddlings));
        /* This repeats the command of the one before. */
        tcase_add_loop_test(tests, a_layer_that_changes_in_mid_solve_gets_no_result, 0,
                            G_N_ELEMENTS(meddlings));
    }
    tcase_add_test(tests, settings_survive_a_restart);
}
