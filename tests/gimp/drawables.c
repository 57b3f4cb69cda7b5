/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Photos and hints as people really have them in GIMP. Each must give the clean case's matte. */
#include "gimp/rig.h"

#include "core/pixel.h"
#include "gimp/profiles.h"
#include "support/measure.h"
#include "support/picture.h"

typedef struct {
    const char *change; /* Script-Fu, on the open scene */
    double mean_error;  /* allowed */
} Case;

/* A level at a few pixels, since 8-bit masks round. */
#define SAME 2e-4
/* Where the change loses some of the photo or of the hints. */
#define CLOSE 0.01

#define OFF_TONES                                                                                  \
    "(select-level hints 255) (fill hints (grey 240))"                                             \
    "(select-level hints 0) (fill hints (grey 15))"
#define TO_16_BITS "(gimp-image-convert-precision image PRECISION-U16-GAMMA)"
#define TO_CHANNEL                                                                                 \
    "(set! hints (car (gimp-channel-new-from-component image CHANNEL-RED \"Red\")))"               \
    "(gimp-image-insert-channel image hints 0 0)"
#define TO_MASK                                                                                    \
    "(gimp-layer-add-mask hints (car (gimp-layer-create-mask hints ADD-MASK-COPY)))"               \
    "(set! hints (mask-of hints))"

// clang-format off
static const Case hint_cases[] = {
    {"(select-level hints 128) (fill hints (grey 102))", SAME},
    {"(select-level hints 128) (fill hints (grey 192))", SAME},
    {OFF_TONES, SAME},
    {"(gimp-layer-add-alpha hints) (select-level hints 128) (gimp-drawable-edit-clear hints)"
     "(gimp-selection-none image)", SAME},
    {"(blur hints 3)", CLOSE},
    {"(save-jpeg hints \"t.jpg\" 0.7) (set! hints (add-file image \"t.jpg\"))", CLOSE},
    {"(gimp-item-set-visible hints FALSE) (gimp-layer-set-opacity hints 10)", SAME},
    {"(gimp-layer-add-alpha hints) (gimp-layer-resize hints 300 200 50 30)", SAME},
    {"(gimp-layer-resize hints 140 116 -10 -2)", 2e-3},
    {"(let ((group (insert image (car (gimp-layer-group-new image)))))"
     "  (gimp-image-reorder-item image hints group 0) (set! hints group))", SAME},
    {OFF_TONES TO_CHANNEL, SAME},
    {OFF_TONES TO_MASK, SAME},
    {OFF_TONES TO_16_BITS TO_CHANNEL, SAME},
    {OFF_TONES TO_16_BITS TO_MASK, SAME},
    {"(select-level hints 128) (fill hints (grey 64))" TO_16_BITS TO_MASK, SAME},
    {"(set! hints (top-layer (open-file \"trimap.png\")))", SAME},
    {"(other-hints (lambda (other) (gimp-image-convert-grayscale other)))", SAME},
    {"(other-hints (lambda (other) (gimp-image-convert-precision other PRECISION-U16-LINEAR)))", SAME},
    {"(other-hints make-indexed)", SAME},
};

static const Case photo_cases[] = {
    {"(gimp-image-convert-precision image PRECISION-U8-LINEAR)", CLOSE},
    {"(gimp-image-convert-precision image PRECISION-U16-GAMMA)", SAME},
    {"(gimp-image-convert-precision image PRECISION-U16-LINEAR)", SAME},
    {"(gimp-image-convert-precision image PRECISION-U32-GAMMA)", SAME},
    {"(gimp-image-convert-precision image PRECISION-HALF-LINEAR)", SAME},
    {"(gimp-image-convert-precision image PRECISION-FLOAT-GAMMA)", SAME},
    {"(gimp-image-convert-precision image PRECISION-FLOAT-LINEAR)", SAME},
    {"(gimp-image-convert-precision image PRECISION-U16-GAMMA) (convert-to \"adobe.icc\")", SAME},
    {"(gimp-image-convert-precision image PRECISION-U16-GAMMA) (convert-to \"linear.icc\")", SAME},
    {"(gimp-image-convert-precision image PRECISION-FLOAT-LINEAR) (convert-to \"linear.icc\")", SAME},
    {"(convert-to \"adobe.icc\")", CLOSE},
    {"(assign \"adobe.icc\")"
     "(gimp-drawable-hue-saturation photo HUE-RANGE-ALL 0 0 50 0)", CLOSE},
    {"(set! hints (top-layer (open-file \"trimap.png\"))) (make-indexed image)", CLOSE},
    {"(gimp-image-convert-grayscale image)", 0.05},
    {"(gimp-image-convert-grayscale image) (assign \"grey.icc\")",
     0.05},
    {"(gimp-layer-add-alpha photo) (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 20 20)"
     "(gimp-drawable-edit-clear photo) (gimp-selection-none image)", SAME},
    {"(gimp-image-resize image 100 100 -40 30)", SAME},
    {"(gimp-layer-add-mask photo (car (gimp-layer-create-mask photo ADD-MASK-BLACK)))", SAME},
    {"(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 80 60)", SAME},
    {"(gimp-item-set-lock-content photo TRUE) (gimp-item-set-lock-position photo TRUE)"
     "(gimp-layer-set-lock-alpha photo TRUE)", SAME},
    {"(let ((group (insert image (car (gimp-layer-group-new image)))))"
     "  (gimp-image-reorder-item image photo group 0) (set! photo group))", SAME},
};
// clang-format on

static void launch(void)
{
    profiles_save();
    rig_launch();
    rig_do(
        "(open-scene \"photo.png\" \"trimap.png\") (matting \"\") (save-mask photo \"clean.png\")"
        "(define (make-indexed image)"
        "  (gimp-image-convert-indexed image CONVERT-DITHER-NONE 0 256 FALSE FALSE \"\"))"
        "(define (other-hints change)"
        "  (let ((other (open-file \"trimap.png\")))"
        "    (change other) (set! hints (top-layer other))))");
}

static void assert_clean_matte(const Case *which, const char *options)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") %s (define result (matting \"%s\"))",
           which->change, options);
    g_autoptr(MattingPlane) mask = rig_mask("(cadr result)");
    g_autoptr(MattingPlane) clean = rig_load_alpha("clean.png");
    const double error = measure_matte(mask, clean, NULL).mean;
    ck_assert_msg(error <= which->mean_error, "off by %g after %s", error, which->change);
}

START_TEST(hints_of_any_kind_give_the_clean_matte)
{
    assert_clean_matte(&hint_cases[_i], "");
}
END_TEST

START_TEST(photos_of_any_kind_give_the_clean_matte_and_keep_their_opaque_pixels)
{
    assert_clean_matte(&photo_cases[_i], "output=cutout");
    rig_assert(
        "(let ((own (pixel-at photo 80 60)) (kept (pixel-at (cadr result) 80 60)))"
        "  (equal? (reverse own) (list-tail (reverse kept) (- (length kept) (length own)))))");
    rig_do("(define cutout-mask (car result)) (set! result (matting \"\"))");
    rig_assert("(equal? (pixel-at cutout-mask 45 60) (pixel-at (mask-of photo) 45 60))");
}
END_TEST

/* The scene in linear floats, `gain` times as bright, with a few values that are no numbers. */
static void save_wild_floats(float gain)
{
    g_autoptr(MattingImage) photo = picture_load("photo.png");
    g_autoptr(GString) file = g_string_new(NULL);
    g_string_printf(file, "PF\n%d %d\n%s\n", RIG_WIDTH, RIG_HEIGHT,
                    G_BYTE_ORDER == G_LITTLE_ENDIAN ? "-1.0" : "1.0");
    for (size_t y = RIG_HEIGHT; y-- > 0;)
        for (size_t i = y * RIG_WIDTH; i < (y + 1) * RIG_WIDTH; i++) {
            const MattingPixel own = photo->pixels[i];
            float values[] = {matting_srgb_to_linear(own.r) * gain,
                              matting_srgb_to_linear(own.g) * gain,
                              matting_srgb_to_linear(own.b) * gain};
            if (i % 997 == 0)
                values[i % 3] = i % 2 ? NAN : INFINITY;
            g_string_append_len(file, (const char *)values, sizeof values);
        }
    ck_assert(g_file_set_contents("wild.pfm", file->str, (gssize)file->len, NULL));
}

START_TEST(floats_may_be_too_bright_or_no_numbers)
{
    save_wild_floats(_i ? 8 : 1);
    assert_clean_matte(
        &(Case){"(set! image (open-file \"wild.pfm\")) (set! photo (top-layer image))", CLOSE},
        "output=cutout");
}
END_TEST

START_TEST(a_flat_or_thin_photo_gives_a_ramp)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") (fill photo '(90 120 150))"
           "(fill hints (grey 128)) (paint hints (grey 255) 0 0 160 10)"
           "(paint hints (grey 0) 0 110 160 10) (gimp-image-crop image %d 120 0 0) (matting \"\")",
           _i ? 1 : RIG_WIDTH);
    g_autoptr(MattingPlane) mask = rig_mask("photo");
    ck_assert_float_eq(mask->values[0], 1);
    ck_assert_float_eq_tol(mask->values[60 * mask->width], 0.5f, 0.1f);
    ck_assert_float_eq(mask->values[119 * mask->width], 0);
}
END_TEST

START_TEST(scribbles_count_alike_on_a_layer_and_on_a_copy)
{
    rig_do("(open-scene \"photo.png\" \"scribbles.png\")"
           "(paint photo (grey 255) 15 15 12 12) (paint photo (grey 0) 75 70 10 10)"
           "(gimp-layer-add-alpha hints) (select-level hints 128) (gimp-drawable-edit-clear hints)"
           "(gimp-selection-none image)"
           "(define copy (insert image (car (gimp-layer-new-from-visible image image \"Copy\"))))"
           "(matting \"\")");
    g_autoptr(MattingPlane) clean = rig_mask("photo");
    rig_do("(set! hints copy) (matting \"\")");
    g_autoptr(MattingPlane) lossless = rig_mask("photo");
    rig_do("(save-jpeg copy \"c.jpg\" 0.8) (set! hints (add-file image \"c.jpg\")) (matting \"\")");
    g_autoptr(MattingPlane) lossy = rig_mask("photo");
    ck_assert_double_eq(measure_matte(lossless, clean, NULL).worst, 0);
    ck_assert_double_lt(measure_matte(lossy, clean, NULL).mean, CLOSE);
}
END_TEST

static const char *const references[] = {"dandelion_clipped", "kid1"};

START_TEST(the_authors_own_mattes_are_matched)
{
    g_autofree char *folder = picture_data_path("scribbles");
    if (!folder)
        return;
    g_autofree char *stem = g_build_filename(folder, references[_i], NULL);
    g_autofree char *path = g_strconcat(stem, "-reference-alpha.bmp", NULL);
    rig_do("(open-scene \"%s.bmp\" \"%s-scribbles.bmp\") (matting \"\")", stem, stem);
    g_autoptr(MattingPlane) mask = rig_mask("photo");
    g_autoptr(MattingPlane) reference = picture_load_plane(path);
    ck_assert_double_le(measure_matte(mask, reference, NULL).worst, 0.02);
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, launch);
    tcase_add_loop_test(tests, hints_of_any_kind_give_the_clean_matte, 0, G_N_ELEMENTS(hint_cases));
    tcase_add_loop_test(tests, photos_of_any_kind_give_the_clean_matte_and_keep_their_opaque_pixels,
                        0, G_N_ELEMENTS(photo_cases));
    tcase_add_loop_test(tests, floats_may_be_too_bright_or_no_numbers, 0, 2);
    tcase_add_loop_test(tests, a_flat_or_thin_photo_gives_a_ramp, 0, 2);
    tcase_add_test(tests, scribbles_count_alike_on_a_layer_and_on_a_copy);
    tcase_add_loop_test(tests, the_authors_own_mattes_are_matched, 0, G_N_ELEMENTS(references));
}
