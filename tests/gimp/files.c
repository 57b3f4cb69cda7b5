/* SPDX-License-Identifier: GPL-3.0-or-later */
/* plug-in-matting-file, on files as people really have them. */
#include "gimp/rig.h"

#include "gimp/exif.h"
#include "gimp/file-rig.h"
#include "hints/paint.h"
#include "support/measure.h"
#include "support/picture.h"

static void assert_clean_matte(MattingPlane *matte, double worst)
{
    g_autoptr(MattingPlane) clean = rig_load_alpha("clean.png");
    ck_assert_double_le(measure_matte(matte, clean, NULL).worst, worst);
    matting_plane_free(matte);
}

static const char *const cutouts[] = {"c.PNG", "c.tif", "c.webp", "c.psd"};

START_TEST(each_format_holds_the_cut_out)
{
    rig_do("(cut \"photo.png\" \"trimap.png\" \"%s\" \"\") (reopen \"%s\")"
           "(save-png photo \"again.png\")",
           cutouts[_i], cutouts[_i]);
    rig_assert_true_matte(rig_load_alpha("again.png"));
    g_autoptr(MattingImage) again = picture_load("again.png");
    g_autoptr(MattingImage) clean = picture_load("clean.png");
    for (size_t i = 0; i < (size_t)RIG_WIDTH * RIG_HEIGHT; i++)
        if (again->pixels[i].a != clean->pixels[i].a ||
            (clean->pixels[i].a > 0 && again->pixels[i].r != clean->pixels[i].r))
            ck_abort_msg("pixel %zu of %s differs", i, cutouts[_i]);
}
END_TEST

static const char *const mattes[] = {"m.png", "m.bmp", "m.pgm", "m.tiff", "m.JPG"};

START_TEST(each_format_holds_the_matte_unbent)
{
    rig_do("(cut \"photo.png\" \"trimap.png\" \"%s\" \"matte=true\")", mattes[_i]);
    assert_clean_matte(picture_load_plane(mattes[_i]), strstr(mattes[_i], "JPG") ? 0.06 : 0.005);
}
END_TEST

START_TEST(an_xcf_keeps_the_mask)
{
    rig_do("(cut \"photo.png\" \"trimap.png\" \"c.xcf\" \"output=layers\") (reopen \"c.xcf\")");
    rig_assert("(= (length (layers-of image)) 3)");
    assert_clean_matte(rig_mask("photo"), 0.005);
}
END_TEST

static const struct {
    const char *precision, *input, *output;
} depths[] = {
    {"PRECISION-U16-GAMMA", "deep.png", "deep-cutout.png"},
    {"PRECISION-FLOAT-GAMMA", "deep.xcf", "deep-cutout.tif"},
};

START_TEST(the_depth_and_the_profile_are_kept)
{
    rig_do("(reopen \"photo.png\") (gimp-image-convert-precision image %s)"
           "(convert-to \"adobe.icc\")"
           "(define (essence) (list (gimp-image-get-precision image)"
           "                        (profile-of image) (car (pixel-at photo 80 60))))"
           "(save-as \"%s\") (reopen \"%s\") (define before (essence))"
           "(cut \"%s\" \"trimap.png\" \"%s\" \"\") (reopen \"%s\")",
           depths[_i].precision, depths[_i].input, depths[_i].input, depths[_i].input,
           depths[_i].output, depths[_i].output);
    rig_assert("(and (> (caadr before) 0) (equal? (essence) before))");
    rig_do("(save-png photo \"again.png\")");
    assert_clean_matte(rig_load_alpha("again.png"), 0.02);
}
END_TEST

static const struct {
    const char *change, *output;
} linear_cases[] = {
    {"", "linear.psd"},
    {"", "linear.tif"},
    {"(convert-to \"adobe.icc\")", "linear.tif"},
};

/* Back by way of Adobe RGB, since GIMP ignores the curves between two of its own sRGB profiles. */
START_TEST(a_linear_photo_keeps_its_colours)
{
    rig_do(
        "(reopen \"photo.png\") (gimp-image-convert-precision image PRECISION-FLOAT-LINEAR) %s"
        "(save-as \"linear.xcf\") (cut \"linear.xcf\" \"trimap.png\" \"%s\" \"\") (reopen \"%s\")"
        "(convert-to \"adobe.icc\") (convert-to \"srgb.icc\")"
        "(gimp-image-convert-precision image PRECISION-U8-GAMMA)"
        "(save-png photo \"again.png\")",
        linear_cases[_i].change, linear_cases[_i].output, linear_cases[_i].output);
    g_autoptr(MattingImage) again = picture_load("again.png");
    g_autoptr(MattingImage) clean = picture_load("clean.png");
    float worst = 0;
    for (size_t i = 0; i < (size_t)RIG_WIDTH * RIG_HEIGHT; i++)
        if (clean->pixels[i].a == 1)
            worst = MAX(worst, matting_paint_distance(again->pixels[i], clean->pixels[i]));
    ck_assert_float_lt(worst, 1.5f / 255);
}
END_TEST

START_TEST(only_the_first_page_counts)
{
    rig_do("(reopen \"photo.png\") (gimp-image-resize image 200 150 0 0)"
           "(fill (new-layer image) '(0 0 255))"
           "(gimp-image-convert-indexed image 0 0 255 FALSE FALSE \"\")"
           "(save-animated-gif photo \"two.gif\")"
           "(cut \"two.gif\" \"trimap.png\" \"c.png\" \"\") (reopen \"two.gif\")");
    rig_assert("(= (length (layers-of image)) 2)");
    rig_assert_true_matte(rig_load_alpha("c.png"));
}
END_TEST

/* The sizes tell the first way, and only the photo the second. */
static const int turns[] = {6, 3};

START_TEST(a_portrait_is_upright_whichever_way_its_hints_lie)
{
    exif_save_photo("PORTRAIT.JPG", turns[_i]);
    exif_save_as_stored("truth.png", "lying.png", turns[_i]);
    rig_do("(cut \"PORTRAIT.JPG\" \"truth.png\" \"upright.png\" \"\")"
           "(cut \"PORTRAIT.JPG\" \"lying.png\" \"turned.png\" \"\") (reopen \"turned.png\")");
    rig_assert_true_matte(rig_load_alpha("upright.png"));
    g_autoptr(MattingImage) upright = picture_load("upright.png");
    g_autoptr(MattingImage) turned = picture_load("turned.png");
    ck_assert_double_eq(file_rig_difference(turned, upright), 0);
    rig_assert("(= (width-of photo) 160)");
}
END_TEST

START_TEST(hints_are_scaled_and_labels_are_read)
{
    rig_do(
        "(reopen \"trimap.png\") (gimp-context-set-interpolation INTERPOLATION-NONE)"
        "(gimp-image-scale image 480 360) (gimp-image-convert-precision image PRECISION-U16-GAMMA)"
        "(select-level photo 128) (fill photo (grey 1)) (select-level photo 255) (fill photo (grey "
        "20))"
        "(save-png photo \"labels.png\")");
    file_rig_assert_clean("photo.png", "labels.png", 0);
}
END_TEST

static const struct {
    const char *arguments, *words;
} mistakes[] = {
    {"\"gone.png\" \"trimap.png\" \"never.png\" \"\"", "“gone.png” cannot be read: No such file"},
    {"\"photo.png\" \"empty.png\" \"never.png\" \"\"", "“empty.png” is empty"},
    {"\"text.png\" \"trimap.png\" \"never.png\" \"\"", "“text.png” is damaged"},
    {"\"profile\" \"trimap.png\" \"never.png\" \"\"", "not a file"},
    {"\"photo.png\" \"small.pgm\" \"never.png\" \"\"", "2×1 pixels, but the photo is 160×120"},
    {"\"photo.png\" \"\" \"never.png\" \"\"", "needs a file of hints"},
    {"\"photo.png\" \"trimap.png\" \"never.jpg\" \"\"", "alpha channel"},
    {"\"photo.png\" \"trimap.png\" \"never.png\" \"output=layers\"", ".xcf"},
    {"\"photo.png\" \"trimap.png\" \"never.png\" \"plate=photo.png\"", "method=screen"},
    {"\"photo.png\" \"trimap.png\" \"nowhere/never.png\" \"\"", "cannot be written"},
    {"\"photo.png\" \"trimap.png\" \"photo.png/never.png\" \"\"", "cannot be written"},
    {"\"photo.png\" \"trimap.png\" \"./photo.png\" \"\"", "overwrite the input"},
    {"\"photo.png\" \"trimap.png\" \"link.png\" \"\"", "overwrite the input “trimap.png”"},
};

START_TEST(a_mistake_leaves_no_file_and_no_image)
{
    const char *listing = "ls -Al --full-time | grep -v 'profile\\|repl\\|requ'";
    g_autofree char *before =
        rig_shell(0,
                  ": >empty.png; echo words >text.png; printf 'P5 2 1 255 ab' >small.pgm;"
                  "ln -sf trimap.png link.png; %s",
                  listing);
    const double images = rig_number("(count-images)");
    rig_assert_fails(mistakes[_i].words, "(cut %s)", mistakes[_i].arguments);
    g_autofree char *after = rig_shell(0, "%s", listing);
    ck_assert_str_eq(after, before);
    ck_assert_double_eq(rig_number("(count-images)"), images);
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, file_rig_launch);
    tcase_add_loop_test(tests, each_format_holds_the_cut_out, 0, G_N_ELEMENTS(cutouts));
    tcase_add_loop_test(tests, each_format_holds_the_matte_unbent, 0, G_N_ELEMENTS(mattes));
    tcase_add_test(tests, an_xcf_keeps_the_mask);
    tcase_add_loop_test(tests, the_depth_and_the_profile_are_kept, 0, G_N_ELEMENTS(depths));
    tcase_add_loop_test(tests, a_linear_photo_keeps_its_colours, 0, G_N_ELEMENTS(linear_cases));
    tcase_add_test(tests, only_the_first_page_counts);
    tcase_add_loop_test(tests, a_portrait_is_upright_whichever_way_its_hints_lie, 0,
                        G_N_ELEMENTS(turns));
    tcase_add_test(tests, hints_are_scaled_and_labels_are_read);
    tcase_add_loop_test(tests, a_mistake_leaves_no_file_and_no_image, 0, G_N_ELEMENTS(mistakes));
}
