/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP 3 against GIMP 2.10. Built for 2.10, this leaves its work in the folder $MATTING_HANDOVER;
 * built for 3, it does that work again and compares. `./run gimp-3` runs both. */
#include "gimp/profiles.h"
#include "support/measure.h"
#include "ui/onlooker.h"

#define TO_16_BITS "(gimp-image-convert-precision image PRECISION-U16-GAMMA)"
/* A tenth of it is then a green that sRGB lacks. */
#define WIDEN "(paint photo '(0 255 0) 0 0 80 600) (assign \"adobe.icc\")"

static const double TWO_LEVELS = 2.01 / 255;

static const struct {
    const char *name, *change;
} photos[] = {
    {"plain", ""},   {"deep", TO_16_BITS "(blur photo 2)"}, {"adobe", "(convert-to \"adobe.icc\")"},
    {"wide", WIDEN}, {"deep-and-wide", TO_16_BITS WIDEN},
};

static void launch(void)
{
    g_free(rig_shell(0, "mkdir -p \"$MATTING_HANDOVER\" && ln -s \"$MATTING_HANDOVER\" shared"));
    profiles_save();
    rig_launch_with_display();
}

/* As `./run demo PHOTO HINTS` does it. */
static MattingPlane *run_demo(const char *name)
{
    g_free(rig_shell(0,
                     "mkdir -p build && ln -sfn \"$BUILD/plug-in\" build/plug-in &&"
                     "\"$SOURCE/build-aux/demo\" \"$PWD/build\" shared/%s.png shared/lasso.png &&"
                     "cp build/demo/%s-cutout.png cutout.png",
                     name, name));
    return rig_load_alpha("cutout.png");
}

START_TEST(the_demo_cuts_out_each_photo)
{
    const char *name = photos[_i].name;
    g_free(rig_shell(0, "mkdir -p sample && \"$BUILD/tests/gimp/make-sample\" sample &&"
                        "cp sample/lasso.png shared"));
    rig_do("(open-scene \"sample/photo.png\" \"sample/lasso.png\") %s"
           "(save-png photo \"shared/%s.png\")",
           photos[_i].change, name);
    g_autoptr(MattingPlane) alpha = run_demo(name);
    ck_assert(alpha->values[300 * alpha->width + 400] == 1 && alpha->values[0] == 0);
    g_free(rig_shell(0, "cp cutout.png shared/%s-cutout.png", name));
}
END_TEST

START_TEST(the_demo_gives_the_same_alpha)
{
    g_autofree char *path = g_strdup_printf("shared/%s-cutout.png", photos[_i].name);
    g_autoptr(MattingPlane) earlier = rig_load_alpha(path);
    g_autoptr(MattingPlane) alpha = run_demo(photos[_i].name);
    const double worst = measure_matte(alpha, earlier, NULL).worst;
    g_print("%s: %.0f levels apart at most\n", photos[_i].name, 255 * worst);
    ck_assert_double_le(worst, TWO_LEVELS);
}
END_TEST

/* A lasso, a stroke that goes against it, and retouching of the mask afterwards. */
START_TEST(a_visit_is_kept)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") (gimp-image-remove-layer image hints)"
           "(gimp-image-select-ellipse image CHANNEL-OP-REPLACE 22 4 116 112)");
    onlooker_drag(onlooker_open_dialog(), 0.05, 0.45, 0.55);
    rig_xdotool("key alt+o");
    g_free(rig_receive());
    rig_do("(paint (mask-of photo) (grey 0) 76 56 8 8) (save-file photo \"shared/work.xcf\")");
    rig_assert("(equal? (pixel-at (mask-of photo) 8 60) '(255))");
}
END_TEST

START_TEST(the_visit_goes_on)
{
    rig_do("(set! image (open-file \"shared/work.xcf\")) (set! photo (cadr (layers-of image)))"
           "(define old-mask (mask-of photo))");
    g_autoptr(MattingPlane) earlier = rig_mask("photo");
    onlooker_open_dialog();
    rig_xdotool("key alt+o");
    g_free(rig_receive());
    rig_assert("(and (not (= (mask-of photo) old-mask)) (= (length (layers-of image)) 2))");
    g_autoptr(MattingPlane) mask = rig_mask("photo");
    ck_assert_double_le(measure_matte(mask, earlier, NULL).worst, TWO_LEVELS);

    /* The stroke is still told from the lasso. */
    const Onlooker look = onlooker_open_dialog();
    rig_xdotool("key e bracketright bracketright bracketright");
    onlooker_drag(look, 0.05, 0.4, 0.6);
    rig_xdotool("key alt+k sleep 1 key alt+o");
    g_free(rig_receive());
    rig_assert_true_matte(rig_mask("photo"));
    rig_assert("(equal? (map (lambda (x) (pixel-at (mask-of photo) x 60)) '(8 80)) '((0) (255)))");
}
END_TEST

void add_tests(TCase *tests)
{
    if (!g_getenv("MATTING_HANDOVER")) {
        g_printerr("SKIPPED: this takes both versions of GIMP; see ./run gimp-3\n");
        exit(77);
    }
    rig_add_fixture(tests, launch);
    const gboolean is_first = GIMP_MAJOR == 2;
    tcase_add_loop_test(tests,
                        is_first ? the_demo_cuts_out_each_photo : the_demo_gives_the_same_alpha, 0,
                        G_N_ELEMENTS(photos));
    tcase_add_test(tests, is_first ? a_visit_is_kept : the_visit_goes_on);
}
