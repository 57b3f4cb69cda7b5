/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What GIMP 3 has and 2.10 lacks. */
#include "gimp/rig.h"

#include "gimp/file-rig.h"
#include "support/measure.h"
#include "support/picture.h"

#define REPEAT_ON(layers)                                                                          \
    "(plug-in-matting RUN-WITH-LAST-VALS image (vector " layers ") -1 0 0 0 0 0 \"\")"

static void launch(void)
{
    file_rig_launch();
    rig_do("(define (filters-of layer) (items-in (gimp-drawable-get-filters layer)))"
           "(define (invert-live layer)"
           "  (gimp-drawable-append-new-filter layer \"gegl:invert-gamma\" \"\""
           "                                   LAYER-MODE-REPLACE 1.0))");
}

static void open_scene(const char *change)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") %s (gimp-image-clean-all image)", change);
}

static const struct {
    const char *change, *call;
} pairs[] = {
    {"", REPEAT_ON("hints photo")},
    {"", REPEAT_ON("photo hints")},
    {"(gimp-image-raise-item image photo)", REPEAT_ON("photo hints")},
    {"(gimp-image-lower-item image (add-file image \"photo.png\"))", REPEAT_ON("hints photo")},
};

START_TEST(the_photo_may_be_selected_with_its_hints)
{
    open_scene(pairs[_i].change);
    rig_do("%s", pairs[_i].call);
    rig_assert_true_matte(rig_mask("photo"));
    rig_assert("(equal? (items-in (gimp-image-get-selected-layers image)) (list photo))");
}
END_TEST

static const struct {
    const char *call, *words;
} crowds[] = {
    {REPEAT_ON("other photo"), "which layer is the photo"},
    {REPEAT_ON("other hints photo"), "which layer is the photo"},
    {"(plug-in-matting-guides RUN-WITH-LAST-VALS image (vector other photo) \"\")", "which layer"},
    {"(plug-in-matting-trimap RUN-NONINTERACTIVE image (vector other photo) \"\")", "there are 2"},
    {"(plug-in-matting 1 image (vector photo hints) hints 0 0 0 0 0 \"\")", "there are 2"},
    {"(gimp-proc-db-call \"plug-in-matting\" #:image image)", "there are 0"},
};

START_TEST(other_selections_of_layers_are_refused)
{
    open_scene("(define other (add-file image \"photo.png\"))");
    rig_assert_fails(crowds[_i].words, "%s", crowds[_i].call);
    rig_assert("(untouched? image)");
}
END_TEST

/* None of these is a part of the layer's own look. */
static const char *const settings[] = {
    "",
    "(gimp-item-set-visible photo FALSE) (gimp-layer-set-mode photo LAYER-MODE-MULTIPLY)"
    "(gimp-layer-add-mask photo (car (gimp-layer-create-mask photo ADD-MASK-BLACK)))",
    "(gimp-image-resize image 100 100 -40 30)",
    "(gimp-item-set-lock-position photo TRUE) (gimp-item-set-lock-visibility hints TRUE)",
    "(let ((group (insert image (car (gimp-layer-group-new image)))))"
    "  (gimp-image-reorder-item image photo group 0) (gimp-layer-set-opacity group 30))",
    "(gimp-image-convert-precision image PRECISION-U16-GAMMA)",
};

START_TEST(layers_count_as_their_live_filters_show_them)
{
    open_scene("(gimp-drawable-invert photo FALSE) (gimp-drawable-invert hints FALSE)");
    rig_do("%s (invert-live photo) (invert-live hints)"
           "(define images (count-images)) (define result (matting \"output=cutout\"))",
           settings[_i]);
    rig_assert("(and (= (count-images) images) (= (length (filters-of photo)) 1))");
    g_autoptr(MattingPlane) mask = rig_mask("(cadr result)");
    g_autoptr(MattingPlane) clean = rig_load_alpha("clean.png");
    ck_assert_double_lt(measure_matte(mask, clean, NULL).worst, 0.005);
    rig_assert("(equal? (pixel-at (cadr result) 80 60)"
               "        (append (pixel-at (top-layer (open-file \"photo.png\")) 80 60) '(255)))");
}
END_TEST

/* The layer reaches past the canvas, and the filter was added under a selection. */
START_TEST(a_filter_on_a_part_stays_on_that_part)
{
    open_scene("(gimp-image-resize image 130 110 -20 -5)"
               "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 40 30 30 40)"
               "(gimp-drawable-invert photo FALSE) (invert-live photo)"
               "(gimp-selection-none image)");
    rig_do("(matting \"\")");
    g_autoptr(MattingPlane) mask = rig_mask("photo");
    g_autoptr(MattingPlane) clean = rig_load_alpha("clean.png");
    ck_assert_double_lt(measure_matte(mask, clean, NULL).worst, 0.005);
}
END_TEST

START_TEST(a_files_filters_count_unless_they_are_hidden)
{
    rig_do("(reopen \"photo.png\") (gimp-drawable-invert photo FALSE) (invert-live photo)"
           "(save-as \"filtered.xcf\")");
    file_rig_assert_clean("filtered.xcf", "trimap.png", 0);
    rig_do("(reopen \"photo.png\") (invert-live photo)"
           "(gimp-drawable-filter-set-visible (car (filters-of photo)) FALSE)"
           "(save-as \"hidden.xcf\")");
    file_rig_assert_clean("hidden.xcf", "trimap.png", 0);
}
END_TEST

/* The curve may be the profile's, sRGB's or none, whatever the primaries. */
static const char *const encodings[][2] = {
    {"PRECISION-U16-PERCEPTUAL", "adobe.icc"},    {"PRECISION-U16-LINEAR", "adobe.icc"},
    {"PRECISION-FLOAT-PERCEPTUAL", "linear.icc"}, {"PRECISION-U16-NON-LINEAR", "linear.icc"},
    {"PRECISION-U16-PERCEPTUAL", "srgb.icc"},
};

START_TEST(each_encoding_keeps_its_colours_in_a_file)
{
    static const char *const outputs[] = {"e.png", "e.tif", "e.psd", "e.webp"};
    rig_do("(reopen \"photo.png\") (gimp-image-convert-precision image PRECISION-FLOAT-GAMMA)"
           "(convert-to \"%s\") (gimp-image-convert-precision image %s) (save-as \"e.xcf\")",
           encodings[_i][1], encodings[_i][0]);
    g_autoptr(MattingImage) clean = picture_load("clean.png");
    for (size_t i = 0; i < G_N_ELEMENTS(outputs); i++) {
        rig_do("(cut \"e.xcf\" \"trimap.png\" \"%s\" \"\") (reopen \"%s\")"
               "(gimp-image-convert-precision image PRECISION-FLOAT-GAMMA)"
               "(convert-to \"srgb.icc\") (gimp-image-convert-precision image PRECISION-U8-GAMMA)"
               "(save-png photo \"again.png\")",
               outputs[i], outputs[i]);
        g_autoptr(MattingImage) again = picture_load("again.png");
        const double difference = file_rig_difference(again, clean);
        ck_assert_msg(difference < 3.5 / 255, "%s is off by %g", outputs[i], difference);
    }
}
END_TEST

START_TEST(a_file_has_the_photos_own_profile)
{
    rig_do("(reopen \"photo.png\") (convert-to \"adobe.icc\") (save-as \"adobe.xcf\")"
           "(for-each (lambda (name) (cut \"adobe.xcf\" \"trimap.png\" name \"background=red\"))"
           "          '(\"a.png\" \"a.tif\" \"a.psd\" \"a.webp\" \"a.jpg\"))");
    g_free(rig_shell(
        0, "gimp-console --batch-interpreter=python-fu-eval --quit -d -f -b '\n"
           "from gi.repository import Gio\n"
           "own = Gimp.ColorProfile.new_from_file(Gio.File.new_for_path(\"adobe.icc\"))\n"
           "for name in \"a.png a.tif a.psd a.webp a.jpg\".split():\n"
           "    image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(name))\n"
           "    assert image.get_color_profile().is_equal(own), name'"));
}
END_TEST

/* As the export dialogs' Save Settings buttons and the preferences leave them. */
START_TEST(saved_export_settings_change_no_file)
{
    rig_do("(cut \"photo.png\" \"trimap.png\" \"fresh.png\" \"metadata=false\")");
    rig_quit();
    g_free(rig_shell(0, "mkdir -p profile/plug-in-settings && cd profile/plug-in-settings &&"
                        "for kind in default last; do\n"
                        "  echo '(format \"gray8\") (include-thumbnail yes)' "
                        ">GimpProcedureConfigRun-file-png-export.$kind\n"
                        "  echo '(cmyk yes) (use-arithmetic-coding yes) (smoothing 1)' "
                        ">GimpProcedureConfigRun-file-jpeg-export.$kind\n"
                        "done; echo '(export-comment yes) (export-thumbnail yes) (default-image "
                        "(comment \"Mine\"))' >>../gimprc"));
    file_rig_launch();
    rig_do("(cut \"photo.png\" \"trimap.png\" \"later.png\" \"metadata=false\")");
    rig_assert_shell(0, "", "cmp fresh.png later.png");
    rig_do("(cut \"photo.png\" \"trimap.png\" \"c.jpg\" \"background=red\")");
    ck_assert(!file_rig_holds("c.jpg", "Mine") && !file_rig_holds("c.jpg", "Adobe") &&
              file_rig_holds("c.jpg", "\xFF\xC0"));
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, launch);
    tcase_add_loop_test(tests, the_photo_may_be_selected_with_its_hints, 0, G_N_ELEMENTS(pairs));
    tcase_add_loop_test(tests, other_selections_of_layers_are_refused, 0, G_N_ELEMENTS(crowds));
    tcase_add_loop_test(tests, layers_count_as_their_live_filters_show_them, 0,
                        G_N_ELEMENTS(settings));
    tcase_add_test(tests, a_filter_on_a_part_stays_on_that_part);
    tcase_add_test(tests, a_files_filters_count_unless_they_are_hidden);
    tcase_add_loop_test(tests, each_encoding_keeps_its_colours_in_a_file, 0,
                        G_N_ELEMENTS(encodings));
    tcase_add_test(tests, a_file_has_the_photos_own_profile);
    tcase_add_test(tests, saved_export_settings_change_no_file);
}
