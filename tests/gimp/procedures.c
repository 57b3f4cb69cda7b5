/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The procedures that work on images, from Script-Fu. */
#include "gimp/rig.h"

#include "support/measure.h"
#include "support/picture.h"
#include "support/scene.h"

static void open_scene(void)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\")");
}

static void select_roughly(void)
{
    rig_do("(open-scene \"photo.png\" \"truth.png\")"
           "(blur hints 9)"
           "(gimp-drawable-threshold hints HISTOGRAM-VALUE 0.5 1) (select-level hints 255)");
}

START_TEST(each_method_makes_a_mask)
{
    open_scene();
    rig_assert("(equal? (plug-in-matting RUN-NONINTERACTIVE image photo hints %d 0 0 0 0 \"\")"
               "        (list (mask-of photo) photo))",
               _i);
    rig_assert_true_matte(rig_mask("photo"));
    rig_assert("(equal? (layers-of image) (list hints photo))");
}
END_TEST

static MattingPlane *mask_after(const char *arguments)
{
    rig_do("(plug-in-matting RUN-NONINTERACTIVE image photo hints %s)", arguments);
    return rig_mask("photo");
}

/* The defaults, a typed argument, and the same through the options, which come last. */
static const char *const spellings[][3] = {
    {"1 0 0 0 0 \"\"", "1 0.2 0 0 0 \"\"", "2 0.01 0 0 0 \"method=bayesian sigma-c=0.2\""},
    {"2 0 0 0 0 \"\"", "2 0 7 0 0 \"\"", "2 0 5 0 0 \"window=7\""},
    {"2 0 0 0 0 \"\"", "2 0 0 0.1 0 \"\"", "2 0 0 0 0 \"epsilon='1e-1'\""},
    {"1 0 0 0 0 \"\"", "1 0 0 0 1 \"\"", "1 0 0 0 0 \"clusters=1\""},
};

START_TEST(each_argument_takes_effect)
{
    open_scene();
    g_autoptr(MattingPlane) usual = mask_after(spellings[_i][0]);
    g_autoptr(MattingPlane) typed = mask_after(spellings[_i][1]);
    g_autoptr(MattingPlane) written = mask_after(spellings[_i][2]);
    ck_assert_double_gt(measure_matte(typed, usual, NULL).worst, 0.02);
    ck_assert_double_eq(measure_matte(typed, written, NULL).worst, 0);
}
END_TEST

static double edge_error(const MattingImage *colours, const Scene *scene, const MattingImage *truth)
{
    double sum = 0;
    for (size_t i = 0; i < (size_t)RIG_WIDTH * RIG_HEIGHT; i++)
        if (scene->alpha->values[i] > 0.3f && scene->alpha->values[i] < 0.7f)
            sum += ABS(colours->pixels[i].r - truth->pixels[i].r);
    return sum;
}

START_TEST(layers_are_clean_and_leave_the_photo_alone)
{
    open_scene();
    rig_do("(define result (matting \"output=layers\"))"
           "(define background (caddr (layers-of image)))"
           "(save-png (cadr result) \"f.png\") (save-png background \"b.png\")"
           "(save-png photo \"p.png\")");
    rig_assert("(equal? (layers-of image) (list hints (cadr result) background photo))");
    rig_assert("(and (= (car result) (mask-of (cadr result))) (not (has-mask? photo))"
               "     (not (visible? photo)) (visible? background))");
    rig_assert_true_matte(rig_mask("(cadr result)"));

    g_autoptr(Scene) scene = scene_new(RIG_WIDTH, RIG_HEIGHT, 1);
    g_autoptr(MattingImage) foreground = picture_load("f.png");
    g_autoptr(MattingImage) background = picture_load("b.png");
    g_autoptr(MattingImage) photo = picture_load("p.png");
    ck_assert_double_lt(edge_error(foreground, scene, scene->foreground),
                        edge_error(photo, scene, scene->foreground) / 2);
    ck_assert_double_lt(edge_error(background, scene, scene->background),
                        edge_error(photo, scene, scene->background) / 2);
    ck_assert_double_lt(edge_error(photo, scene, scene->photo), 1e-3);
}
END_TEST

START_TEST(a_cut_out_keeps_the_photos_transparency_and_place)
{
    open_scene();
    rig_do("(gimp-layer-add-alpha photo)"
           "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 78 58 4 4)"
           "(gimp-drawable-edit-clear photo) (gimp-image-resize image 200 200 30 7)"
           "(define selected (gimp-selection-bounds image))"
           "(define cutout (cadr (matting \"output=cutout\")))");
    rig_assert(
        "(and (= (cadddr (pixel-at cutout 80 60)) 0) (= (cadddr (pixel-at cutout 70 60)) 255)"
        "     (equal? (gimp-drawable-offsets cutout) '(30 7))"
        "     (equal? (gimp-selection-bounds image) selected))");
}
END_TEST

START_TEST(the_selection_is_the_mask_at_the_layers_place)
{
    open_scene();
    g_autoptr(MattingPlane) mask = mask_after("2 0 0 0 0 \"\"");
    rig_do("(gimp-layer-remove-mask photo MASK-DISCARD) (gimp-image-resize image 300 300 -10 90)"
           "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 250 250 20 20)");
    rig_assert("(equal? (matting \"output=selection\") (list -1 photo))");
    rig_assert("(and (not (has-mask? photo)) (< (cadddr (gimp-selection-bounds image)) 150))");
    rig_do("(gimp-image-resize image 160 120 10 -90)");
    g_autoptr(MattingPlane) selection = rig_selection("image");
    ck_assert_double_lt(measure_matte(selection, mask, NULL).worst, 0.005);
}
END_TEST

static const char *const rough_starts[] = {
    "(set! hints -1)",
    "(gimp-selection-none image)",
    "(gimp-layer-add-mask photo (car (gimp-layer-create-mask photo ADD-MASK-SELECTION)))"
    "(gimp-selection-none image) (set! hints -1) (set! photo (mask-of photo))",
    "(set! hints (car (plug-in-matting-trimap RUN-NONINTERACTIVE image photo \"\")))",
    "(gimp-image-convert-indexed image 0 0 255 FALSE FALSE \"\")"
    "(set! hints (car (plug-in-matting-trimap RUN-NONINTERACTIVE image photo \"\")))",
};

START_TEST(a_rough_outline_is_refined)
{
    select_roughly();
    g_autoptr(MattingPlane) rough = rig_selection("image");
    g_autoptr(MattingPlane) truth = picture_load_plane("truth.png");
    rig_do("%s (define result (matting \"\"))", rough_starts[_i]);
    g_autoptr(MattingPlane) mask = rig_mask("(cadr result)");
    ck_assert_double_lt(measure_matte(mask, truth, NULL).mean,
                        0.8 * measure_matte(rough, truth, NULL).mean);
}
END_TEST

#define LASSO "(gimp-image-select-ellipse image CHANNEL-OP-REPLACE 22 4 116 112)"
#define STROKE(level, place) "(paint hints (grey " #level ") " place ")"
#define WHITE_STROKE STROKE(255, "60 57 40 6")
#define BLACK_STROKES STROKE(0, "0 5 5 110") STROKE(0, "155 5 5 110")

static const char *const gestures[] = {
    "(set! hints -1)" LASSO,
    WHITE_STROKE LASSO,
    STROKE(0, "26 55 4 10") LASSO,
    WHITE_STROKE BLACK_STROKES LASSO,
    WHITE_STROKE BLACK_STROKES "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 20 20)",
};

START_TEST(a_lasso_and_strokes_work_together)
{
    open_scene();
    rig_do("(set! hints (new-layer image)) %s (matting \"method=automatic\")", gestures[_i]);
    rig_assert_true_matte(rig_mask("photo"));
}
END_TEST

START_TEST(the_trimap_has_the_widths_that_were_asked_for)
{
    open_scene();
    rig_do("(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 40 20 80 80)"
           "(define trimap (car (plug-in-matting-trimap RUN-NONINTERACTIVE image photo"
           "                     \"inner-width=4 outer-width=10 adaptive-band=false\")))");
    g_autofree char *row =
        rig_eval("(map (lambda (x) (car (pixel-at trimap x 60))) '(28 31 42 45))");
    ck_assert_str_eq(row, "(0 128 128 255)");
    rig_assert("(equal? (gimp-selection-bounds image) '(1 40 20 120 100))");
}
END_TEST

START_TEST(guides_tell_the_subject_from_the_background)
{
    open_scene();
    rig_do(
        "(gimp-image-scale image 1280 960) (gimp-image-resize image 1400 1000 30 7)"
        "(define group (car (plug-in-matting-guides RUN-NONINTERACTIVE image photo \"guides=6\")))"
        "(define guides (items-in (gimp-item-get-children group)))"
        "(define (contrast guide)"
        "  (abs (- (car (pixel-at guide 640 480)) (car (pixel-at guide 1270 950)))))");
    rig_assert("(and (= (length guides) 6) (= (width-of group) 1280)"
               "     (equal? (gimp-drawable-offsets group) '(30 7)))");
    ck_assert_double_gt(rig_number("(apply max (map contrast guides))"), 80);
}
END_TEST

static void save_shot(const char *path, const Scene *scene, const MattingImage *background)
{
    g_autoptr(MattingImage) shot =
        scene_composite(scene->foreground, background, scene->alpha, 0.5f, 1);
    picture_save(shot, path);
}

/* The scene's subject over a green screen, and over two textures that are also there alone. */
static void launch(void)
{
    g_autoptr(Scene) scene = scene_new(RIG_WIDTH, RIG_HEIGHT, 1);
    g_autoptr(MattingImage) green =
        scene_texture(RIG_WIDTH, RIG_HEIGHT, (MattingPixel){0.1f, 0.7f, 0.2f, 1},
                      (MattingPixel){0.12f, 0.75f, 0.2f, 1}, 400, 1);
    g_autoptr(MattingImage) dark =
        scene_texture(RIG_WIDTH, RIG_HEIGHT, (MattingPixel){0.05f, 0.05f, 0.1f, 1},
                      (MattingPixel){0.3f, 0.1f, 0.4f, 1}, 15, 7);
    save_shot("green.png", scene, green);
    save_shot("frame.png", scene, dark);
    picture_save(scene->background, "plate.png");
    picture_save(dark, "frame-plate.png");
    rig_launch();
}

START_TEST(a_screen_needs_no_hints_but_obeys_them)
{
    rig_do("(open-scene \"green.png\" \"trimap.png\")"
           "(plug-in-matting-screen RUN-NONINTERACTIVE image photo -1 -1 \"\")");
    rig_assert_true_matte(rig_mask("photo"));
    rig_do("(set! hints (new-layer image)) (paint hints (grey 0) 75 55 10 10)"
           "(plug-in-matting-screen RUN-NONINTERACTIVE image photo hints -1 \"\")");
    rig_assert(
        "(equal? (map (lambda (x) (car (pixel-at (mask-of photo) x 60))) '(80 65)) '(0 255))");
}
END_TEST

START_TEST(a_plate_may_be_in_another_image)
{
    open_scene();
    rig_do("(plug-in-matting-screen RUN-NONINTERACTIVE image photo -1"
           "                        (top-layer (open-file \"plate.png\")) \"\")");
    rig_assert_true_matte(rig_mask("photo"));
}
END_TEST

START_TEST(triangulation_can_mask_every_frame)
{
    rig_do("(open-scene \"photo.png\" \"frame.png\") (define frame hints)"
           "(plug-in-matting-multi-image RUN-NONINTERACTIVE image photo -1 1 (vector frame)"
           "  2 (vector (add-file image \"plate.png\") (add-file image \"frame-plate.png\"))"
           "  \"all-frames=true\")");
    rig_assert_true_matte(rig_mask("photo"));
    rig_assert_true_matte(rig_mask("frame"));
}
END_TEST

/* What the user has, with the active drawable last. Each must end in a good mask on the photo. */
static const char *const starts[] = {
    "photo",
    "hints",
    "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 20 20)"
    "(add-file image \"frame.png\") photo",
    "(gimp-image-remove-layer image hints) (set! hints (add-file image \"photo.png\"))"
    "(paint hints (grey 255) 60 40 40 40) (paint hints (grey 0) 0 0 30 120)"
    "(paint hints (grey 0) 130 0 30 120) (paint hints (grey 0) 0 0 160 9)"
    "(paint hints (grey 0) 0 111 160 9) hints",
    "(gimp-image-remove-layer image hints)"
    "(gimp-image-select-ellipse image CHANNEL-OP-REPLACE 42 22 76 76) photo",
    "(gimp-item-set-visible hints FALSE)"
    "(gimp-item-attach-parasite hints (list \"gimp-matting-hints\" 1 (string-append"
    "  \"version=1 photo=\" (number->string (car (gimp-item-get-tattoo photo))))))"
    "(gimp-drawable-invert (add-file image \"trimap.png\") FALSE) photo",
};

START_TEST(repeating_finds_the_photo_and_its_hints)
{
    open_scene();
    rig_do("(plug-in-matting RUN-WITH-LAST-VALS image (begin %s) -1 0 0 0 0 0 \"\")", starts[_i]);
    rig_assert_true_matte(rig_mask("photo"));
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, launch);
    tcase_add_loop_test(tests, each_method_makes_a_mask, 0, 3);
    tcase_add_loop_test(tests, each_argument_takes_effect, 0, G_N_ELEMENTS(spellings));
    tcase_add_test(tests, layers_are_clean_and_leave_the_photo_alone);
    tcase_add_test(tests, a_cut_out_keeps_the_photos_transparency_and_place);
    tcase_add_test(tests, the_selection_is_the_mask_at_the_layers_place);
    tcase_add_loop_test(tests, a_rough_outline_is_refined, 0, G_N_ELEMENTS(rough_starts));
    tcase_add_loop_test(tests, a_lasso_and_strokes_work_together, 0, G_N_ELEMENTS(gestures));
    tcase_add_test(tests, the_trimap_has_the_widths_that_were_asked_for);
    tcase_add_test(tests, guides_tell_the_subject_from_the_background);
    tcase_add_test(tests, a_screen_needs_no_hints_but_obeys_them);
    tcase_add_test(tests, a_plate_may_be_in_another_image);
    tcase_add_test(tests, triangulation_can_mask_every_frame);
    tcase_add_loop_test(tests, repeating_finds_the_photo_and_its_hints, 0, G_N_ELEMENTS(starts));
}
