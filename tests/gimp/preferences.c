/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's preferences and saved defaults change no result. */
#include "gimp/rig.h"

#include "gimp/exif.h"
#include "gimp/file-rig.h"

static const struct {
    const char *photo, *output, *options;
} runs[] = {
    {"adobe.xcf", "adobe.png", ""},   {"adobe.xcf", "adobe.tif", ""},
    {"adobe.xcf", "adobe.webp", ""},  {"adobe.xcf", "adobe.jpg", "background=teal"},
    {"linear.xcf", "linear.tif", ""}, {"turned.jpg", "turned.webp", ""},
};

static void make_outputs(const char *prefix)
{
    for (size_t i = 0; i < G_N_ELEMENTS(runs); i++)
        rig_do("(cut \"%s\" \"trimap.png\" \"%s-%s\" \"%s\")", runs[i].photo, prefix,
               runs[i].output, runs[i].options);
}

static const char changed_preferences[] =
    "(layer-previews no) (export-color-profile no) (export-metadata-exif no)"
    "(export-metadata-xmp no) (export-metadata-iptc no) (import-promote-float yes)"
    "(import-add-alpha yes) (color-profile-policy convert) (num-processors 1)"
    "(color-management (mode off)) (default-image (precision float-linear) (fill-type "
    "transparent))";

/* No profile, and for JPEG arithmetic coding; all the metadata, against the preferences. */
static const char changed_defaults[] =
    "(gimp-attach-parasite '(\"png-save-defaults\" 0 \"1 1 1 1 0 1 1 0 9 1 1 1 1 0\"))"
    "(gimp-attach-parasite '(\"jpeg-save-defaults\" 0 \"10 1 0 1 0 1 0 1 0 1 1 1 0 1 1 0\"))"
    "(gimp-attach-parasite '(\"gimp-metadata-exif-rotate(image/jpeg)\" 0 \"no\"))"
    "(gimp-context-set-background '(255 0 0))";

static void launch(void)
{
    file_rig_launch();
    exif_save_photo("turned.jpg", 7);
    rig_do("(reopen \"photo.png\") (convert-to \"adobe.icc\") (save-as \"adobe.xcf\")"
           "(reopen \"photo.png\") (gimp-image-convert-precision image PRECISION-U16-LINEAR)"
           "(save-as \"linear.xcf\")");
    make_outputs("fresh");
    rig_quit();

    g_free(rig_shell(0, "echo '%s' >>profile/gimprc", changed_preferences));
    file_rig_launch();
    rig_do("%s", changed_defaults);
    make_outputs("changed");
}

START_TEST(files_have_the_same_pixels_and_profile)
{
    const char *name = runs[_i].output;
    rig_do("(define (essence name) (reopen name)"
           "  (list (gimp-image-get-precision image) (profile-of image)"
           "        (map (lambda (x) (pixel-at photo x 50)) '(5 36 38 40 42 44 80 116 120))))");
    rig_assert("(equal? (essence \"fresh-%s\") (essence \"changed-%s\"))", name, name);
}
END_TEST

START_TEST(metadata_obeys_the_preferences)
{
    ck_assert(file_rig_holds("fresh-turned.webp", EXIF_ARTIST));
    ck_assert(!file_rig_holds("changed-turned.webp", EXIF_ARTIST) &&
              !file_rig_holds("changed-turned.webp", EXIF_XMP_TEXT));
    rig_do("(cut \"turned.jpg\" \"trimap.png\" \"bare.jpg\" \"background=white\")");
    ck_assert(!file_rig_holds("bare.jpg", EXIF_ARTIST) &&
              !file_rig_holds("bare.jpg", EXIF_COMMENT));
    /* The marker of a baseline frame, where arithmetic coding has its own. */
    ck_assert(file_rig_holds("bare.jpg", "\xFF\xC0"));
}
END_TEST

/* Larger than a thumbnail, and smaller. */
static const char *const scalings[] = {"(gimp-image-scale image 640 480)", ""};

START_TEST(the_photo_is_found_without_layer_previews)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") %s"
           "(plug-in-matting RUN-WITH-LAST-VALS image hints -1 0 0 0 0 0 \"\")",
           scalings[_i]);
    rig_assert("(and (has-mask? photo) (not (has-mask? hints)))");
    rig_do("(gimp-image-scale image 160 120)");
    rig_assert_true_matte(rig_mask("photo"));
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, launch);
    tcase_add_loop_test(tests, files_have_the_same_pixels_and_profile, 0, G_N_ELEMENTS(runs));
    tcase_add_test(tests, metadata_obeys_the_preferences);
    tcase_add_loop_test(tests, the_photo_is_found_without_layer_previews, 0,
                        G_N_ELEMENTS(scalings));
}
