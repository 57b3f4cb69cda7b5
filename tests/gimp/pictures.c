/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finished pictures, and what a file does not give away. */
#include "gimp/rig.h"

#include "gimp/exif.h"
#include "gimp/file-rig.h"
#include "hints/paint.h"
#include "support/picture.h"
#include "support/scene.h"

enum {
    AREA = RIG_WIDTH * RIG_HEIGHT
};

static MattingImage *make(const char *output, const char *options)
{
    rig_do("(cut \"photo.png\" \"trimap.png\" \"%s\" \"%s\")", output, options);
    return picture_load(output);
}

static MattingImage *clean_over(MattingPixel back)
{
    g_autoptr(MattingImage) clean = picture_load("clean.png");
    g_autoptr(MattingPlane) alpha = rig_load_alpha("clean.png");
    g_autoptr(MattingImage) background = matting_image_new(RIG_WIDTH, RIG_HEIGHT, NULL);
    for (size_t i = 0; i < AREA; i++)
        background->pixels[i] = back;
    return scene_composite(clean, background, alpha, 0, 1);
}

START_TEST(a_background_is_mixed_in_linear_light)
{
    g_autoptr(MattingImage) wanted = clean_over((MattingPixel){1, 0.6f, 1, 1});
    g_autoptr(MattingImage) picture = make("over.png", "background=#ff99ff");
    ck_assert_double_lt(file_rig_difference(picture, wanted), 2.5 / 255);

    g_autoptr(MattingImage) fine = make("fine.jpg", "background=#ff99ff quality=100");
    ck_assert_double_lt(file_rig_difference(fine, wanted), 6.5 / 255);
    g_autoptr(MattingImage) rough = make("rough.jpg", "background=#ff99ff quality=20");
    ck_assert_double_gt(file_rig_difference(rough, wanted), 20.0 / 255);
}
END_TEST

/* Three squares side by side, of which the photo's shape shows the middle and a little more. */
START_TEST(a_picture_covers_the_background_from_its_middle)
{
    g_autoptr(MattingImage) flag = matting_image_new(90, 30, NULL);
    for (size_t i = 0; i < flag->width * flag->height; i++)
        flag->pixels[i] = (MattingPixel){i % 90 < 30, i % 90 / 30 == 1, i % 90 >= 60, 1};
    picture_save(flag, "a flag.png");
    g_autoptr(MattingImage) picture = make("flag.bmp", "background='a flag.png'");
    const MattingPixel *top = picture->pixels;
    ck_assert(top[15].r == 1 && top[25].g == 1 && top[135].g == 1 && top[145].b == 1);
}
END_TEST

typedef struct {
    size_t left, top, right, bottom;
} Margins;

static Margins margins_of(const MattingImage *image)
{
    Margins margins = {SIZE_MAX, SIZE_MAX, SIZE_MAX, SIZE_MAX};
    for (size_t y = 0; y < image->height; y++)
        for (size_t x = 0; x < image->width; x++)
            if (image->pixels[y * image->width + x].a > 0.02f)
                margins = (Margins){MIN(margins.left, x), MIN(margins.top, y),
                                    MIN(margins.right, image->width - 1 - x),
                                    MIN(margins.bottom, image->height - 1 - y)};
    return margins;
}

/* The margin reaches past the photo's top and bottom. With 16 bits, the photo's own are copied. */
START_TEST(a_crop_leaves_the_margin_on_each_side)
{
    rig_do("(reopen \"photo.png\") (gimp-image-convert-precision image PRECISION-U16-GAMMA)"
           "(save-as \"deep.png\") (cut \"deep.png\" \"trimap.png\" \"crop.png\" \"crop=true "
           "margin=25\")");
    g_autoptr(MattingImage) cropped = picture_load("crop.png");
    g_autoptr(MattingImage) clean = picture_load("clean.png");
    const Margins margins = margins_of(cropped), before = margins_of(clean);
    ck_assert(margins.left == 25 && margins.top == 25 && margins.right == 25 &&
              margins.bottom == 25);
    const MattingPixel middle =
        cropped->pixels[(60 + 25 - before.top) * cropped->width + 80 + 25 - before.left];
    ck_assert_float_eq(matting_paint_distance(middle, clean->pixels[60 * RIG_WIDTH + 80]), 0);

    rig_do("(cut \"photo.png\" \"trimap.png\" \"crop.xcf\" \"margin=25 background=red\")"
           "(reopen \"crop.xcf\") (define under (cadr (layers-of image)))");
    rig_assert("(and (has-mask? photo) (= (width-of photo) 160) (= (width-of under) %zu)"
               "     (equal? (gimp-drawable-offsets under) '(0 0))"
               "     (equal? (pixel-at under 0 0) '(255 0 0)))",
               cropped->width);
}
END_TEST

START_TEST(contrast_keeps_the_clean_colours_at_any_depth)
{
    g_autoptr(MattingImage) shallow = make("hard.png", "contrast=1");
    rig_do("(reopen \"photo.png\") (gimp-image-convert-precision image PRECISION-U16-GAMMA)"
           "(save-as \"deep.xcf\")"
           "(cut \"deep.xcf\" \"trimap.png\" \"hard.png\" \"contrast=1\")");
    g_autoptr(MattingImage) deep = picture_load("hard.png");
    ck_assert_double_lt(file_rig_difference(deep, shallow), 2.5 / 255);
}
END_TEST

static double distance_where_hidden(const MattingImage *picture, const Scene *scene)
{
    double sum = 0;
    for (size_t i = 0; i < AREA; i++)
        if (scene->alpha->values[i] > 0.3f)
            sum += matting_paint_distance(picture->pixels[i], scene->background->pixels[i]);
    return sum;
}

START_TEST(erasing_the_subject_leaves_an_opaque_background)
{
    g_autoptr(Scene) scene = scene_new(RIG_WIDTH, RIG_HEIGHT, 1);
    g_autoptr(MattingImage) erased = make("erased.jpg", "erase-subject=true quality=100");
    ck_assert_double_lt(distance_where_hidden(erased, scene),
                        distance_where_hidden(scene->photo, scene) / 2);
    ck_assert_float_lt(matting_paint_distance(erased->pixels[0], scene->photo->pixels[0]), 0.02f);
}
END_TEST

START_TEST(no_background_lies_under_what_is_transparent)
{
    g_autoptr(MattingImage) picture =
        make(_i ? "hidden.png" : "mask.png", _i ? "method=bayesian" : "output=mask");
    size_t transparent = 0, telling = 0;
    for (size_t i = 0; i < AREA; i++) {
        transparent += picture->pixels[i].a == 0;
        telling += picture->pixels[i].a == 0 && matting_paint_most(picture->pixels[i]) > 0;
    }
    ck_assert(transparent > AREA / 3 && telling == 0);
}
END_TEST

static const char *const carriers[] = {"m.jpg", "m.webp", "m.tif", "m.xcf"};

START_TEST(metadata_stays_or_goes_but_never_shows_the_photo)
{
    const char *name = carriers[_i];
    exif_save_photo("tagged.jpg", 1);
    rig_do("(cut \"tagged.jpg\" \"trimap.png\" \"%s\" \"background=white\")", name);
    ck_assert(file_rig_holds(name, EXIF_ARTIST) && file_rig_holds(name, EXIF_XMP_TEXT));
    ck_assert(!file_rig_holds(name, EXIF_PREVIEW));
    rig_do("(cut \"tagged.jpg\" \"trimap.png\" \"%s\" \"background=white metadata=false\")", name);
    ck_assert(!file_rig_holds(name, EXIF_ARTIST) && !file_rig_holds(name, EXIF_XMP_TEXT) &&
              !file_rig_holds(name, EXIF_COMMENT));
    /* Nor any that GIMP makes up. */
    ck_assert(!file_rig_holds(name, "xmpmeta"));
}
END_TEST

START_TEST(a_matte_keeps_the_resolution_and_a_grey_webp_is_rgb)
{
    rig_do("(reopen \"photo.png\") (gimp-image-convert-grayscale image) (assign \"grey.icc\")"
           "(gimp-image-set-resolution image 240 240) (save-as \"grey.xcf\")"
           "(cut \"grey.xcf\" \"trimap.png\" \"matte.tif\" \"matte=true\") (reopen \"matte.tif\")"
           "(cut \"grey.xcf\" \"trimap.png\" \"grey.webp\" \"quality=50\")");
    ck_assert_double_eq_tol(rig_number("(car (gimp-image-get-resolution image))"), 240, 0.01);
    ck_assert(!file_rig_holds("grey.webp", "mntrGRAY") && file_rig_holds("grey.webp", "VP8 "));
}
END_TEST

START_TEST(despill_reaches_every_flat_file)
{
    g_autoptr(Scene) scene = scene_new(RIG_WIDTH, RIG_HEIGHT, 1);
    for (size_t i = 0; i < AREA; i++) {
        scene->background->pixels[i] = (MattingPixel){0.1f, 0.8f, 0.2f, 1};
        scene->foreground->pixels[i] = (MattingPixel){0.7f, 0.76f, 0.7f, 1};
    }
    g_autoptr(MattingImage) shot =
        scene_composite(scene->foreground, scene->background, scene->alpha, 0, 1);
    picture_save(shot, "green.png");
    rig_do("(reopen \"green.png\") (gimp-image-convert-precision image PRECISION-U16-GAMMA)"
           "(save-as \"green.xcf\")"
           "(cut \"green.xcf\" \"trimap.png\" \"despilt.png\" \"method=screen despill=1 "
           "output=mask\")");
    g_autoptr(MattingImage) despilt = picture_load("despilt.png");
    const MattingPixel middle = despilt->pixels[AREA / 2 + RIG_WIDTH / 2];
    ck_assert(middle.a == 1 && middle.g - middle.r < 0.02f);
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, file_rig_launch);
    tcase_add_test(tests, a_background_is_mixed_in_linear_light);
    tcase_add_test(tests, a_picture_covers_the_background_from_its_middle);
    tcase_add_test(tests, contrast_keeps_the_clean_colours_at_any_depth);
    tcase_add_test(tests, a_crop_leaves_the_margin_on_each_side);
    tcase_add_test(tests, erasing_the_subject_leaves_an_opaque_background);
    tcase_add_loop_test(tests, no_background_lies_under_what_is_transparent, 0, 2);
    tcase_add_loop_test(tests, metadata_stays_or_goes_but_never_shows_the_photo, 0,
                        G_N_ELEMENTS(carriers));
    tcase_add_test(tests, a_matte_keeps_the_resolution_and_a_grey_webp_is_rgb);
    tcase_add_test(tests, despill_reaches_every_flat_file);
}
