/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Masks as other programs write them. */
#include "hints/hints.h"
#include "hints/scale.h"
#include "hints/turn.h"
#include "solver/hints/lossy.h"
#include "support/measure.h"
#include "support/picture.h"
#include "support/scene.h"
#include "support/suite.h"

#include <math.h>

enum {
    WIDTH = 200,
    HEIGHT = 150,
    AREA = WIDTH * HEIGHT,
};

// clang-format off
#define GREY(tone) {(tone), (tone), (tone), 1}
#define BYTE(level) GREY((level) / 255.0f)
#define WORD(level) GREY((level) / 65535.0f)
// clang-format on

static const MattingPixel white = GREY(1), black = GREY(0);
static Scene *scene;
static MattingPlane *hard;

static void set_up(void)
{
    scene = scene_new(WIDTH, HEIGHT, 1);
    hard = matting_plane_new(WIDTH, HEIGHT, NULL);
    for (size_t i = 0; i < AREA; i++)
        hard->values[i] = scene->alpha->values[i] >= 0.5f ? 1 : 0;
}

static void tear_down(void)
{
    scene_free(scene);
    matting_plane_free(hard);
}

static MattingImage *draw(const MattingPlane *shape, MattingPixel inside, MattingPixel outside)
{
    MattingImage *image = matting_image_new(shape->width, shape->height, NULL);
    for (size_t i = 0; i < shape->width * shape->height; i++) {
        const float in = shape->values[i], out = 1 - in;
        image->pixels[i] =
            (MattingPixel){in * inside.r + out * outside.r, in * inside.g + out * outside.g,
                           in * inside.b + out * outside.b, in * inside.a + out * outside.a};
    }
    return image;
}

static MattingImage *draw_marks(const MattingTrimap *trimap, const MattingPixel colours[3])
{
    MattingImage *image = matting_image_new(trimap->width, trimap->height, NULL);
    for (size_t i = 0; i < trimap->width * trimap->height; i++)
        image->pixels[i] = colours[(trimap->marks[i] + 1) / MATTING_UNKNOWN];
    return image;
}

static MattingHints read_on(const MattingImage *photo, const MattingImage *paint,
                            MattingHintsKind kind)
{
    MattingHints hints = {0};
    g_autoptr(GError) error = NULL;
    ck_assert_msg(matting_paint_read_as(photo, paint, kind, TRUE, &hints, &error), "%s",
                  error->message);
    return hints;
}

/* The mean difference of the paint's outline from the shape. */
static double outline_error(const MattingImage *paint, const MattingPlane *shape)
{
    g_auto(MattingHints) hints = read_on(scene->photo, paint, MATTING_HINTS_AUTOMATIC);
    ck_assert_ptr_nonnull(hints.outline);
    return measure_matte(hints.outline, shape, NULL).mean;
}

static void assert_refused(const MattingImage *paint, const char *words)
{
    MattingHints hints = {0};
    g_autoptr(GError) error = NULL;
    ck_assert(
        !matting_paint_read_as(scene->photo, paint, MATTING_HINTS_AUTOMATIC, TRUE, &hints, &error));
    assert_error(error, MATTING_ERROR_HINTS, words);
}

static const struct {
    MattingPixel inside, outside;
    gboolean may_be_soft;
} inks[] = {
    {BYTE(1), BYTE(0), FALSE},
    {BYTE(38), BYTE(0), FALSE},
    {BYTE(2), BYTE(1), FALSE},
    {WORD(1), WORD(0), TRUE},
    {WORD(255), WORD(0), TRUE},
    {BYTE(240), BYTE(15), TRUE},
    {{0.5f, 0, 0, 1}, GREY(0), TRUE},
    {{0, 1, 0, 1}, GREY(0), TRUE},
    {{0.99f, 0.9f, 0.14f, 1}, {0.27f, 0, 0.33f, 1}, FALSE},
    {{1, 0, 0, 1}, GREY(1), FALSE},
    {GREY(0), {0, 0, 0, 0}, TRUE},
    {GREY(1), {1, 1, 1, 0}, TRUE},
    {{0, 0, 1, 1}, {0, 0, 1, 0}, TRUE},
};

START_TEST(any_two_inks_give_the_same_outline)
{
    g_autoptr(MattingImage) paint = draw(hard, inks[_i].inside, inks[_i].outside);
    ck_assert_double_eq(outline_error(paint, hard), 0);
    g_autoptr(MattingImage) soft = draw(scene->alpha, inks[_i].inside, inks[_i].outside);
    if (inks[_i].may_be_soft)
        ck_assert_double_lt(outline_error(soft, scene->alpha), 0.002);
}
END_TEST

START_TEST(jpeg_leaves_no_ringing_in_a_mask)
{
    g_autoptr(MattingImage) clean = draw(hard, _i ? (MattingPixel){1, 0, 0, 1} : white, black);
    g_autoptr(MattingImage) paint = through_jpeg(clean, "80");
    ck_assert_double_lt(outline_error(paint, hard), _i ? 0.02 : 2e-4);
}
END_TEST

START_TEST(all_classes_of_a_palette_are_the_subject)
{
    g_autoptr(MattingImage) paint = draw(hard, (MattingPixel){0.5f, 0, 0, 1}, black);
    for (size_t i = 0; i < AREA; i++)
        if (hard->values[i] > 0 && i % WIDTH > 90)
            paint->pixels[i] = (MattingPixel){0, 0.5f, i < AREA / 2 ? 0 : 0.5f, 1};
    ck_assert_double_eq(outline_error(paint, hard), 0);
}
END_TEST

/* The background, the band and the subject. */
static const MattingPixel banded[][3] = {
    {BYTE(0), BYTE(1), BYTE(2)},
    {BYTE(2), BYTE(3), BYTE(1)},
    {BYTE(0), BYTE(255), BYTE(15)},
    {WORD(0), WORD(128), WORD(255)},
    {GREY(0), {0.88f, 0.88f, 0.75f, 1}, {0.5f, 0, 0, 1}},
};

START_TEST(a_class_between_the_others_is_unknown)
{
    g_autoptr(MattingTrimap) trimap = scene_trimap(hard, 2);
    g_autoptr(MattingImage) paint = draw_marks(trimap, banded[_i]);
    g_auto(MattingHints) hints = read_on(scene->photo, paint, MATTING_HINTS_AUTOMATIC);
    ck_assert_ptr_nonnull(hints.marks);
    ck_assert_mem_eq(hints.marks->marks, trimap->marks, AREA);
}
END_TEST

/* With the photo's colours throughout, premultiplied, and retouched. */
START_TEST(a_cut_out_gives_its_alpha)
{
    g_autoptr(MattingImage) paint = draw(hard, white, black);
    scene->photo->pixels[AREA / 2 + WIDTH / 2] = white;
    scene->photo->pixels[AREA / 2 + WIDTH / 2 + 1] = black;
    for (size_t i = 0; i < AREA; i++) {
        const MattingPixel own = scene->photo->pixels[i];
        const float alpha = scene->alpha->values[i], gains[] = {1, alpha, 0.7f};
        paint->pixels[i] =
            (MattingPixel){own.r * gains[_i], own.g * gains[_i], own.b * gains[_i], alpha};
    }
    ck_assert_double_eq(outline_error(paint, scene->alpha), 0);
    g_autoptr(MattingImage) small = matting_image_scale(paint, 120, 90, NULL);
    ck_assert_double_lt(outline_error(small, scene->alpha), 0.02);
}
END_TEST

START_TEST(marks_that_look_like_the_photo_are_no_cut_out)
{
    g_autoptr(MattingImage) photo = draw(scene->alpha, white, black);
    g_autoptr(MattingImage) paint =
        draw_marks(scene->trimap, (MattingPixel[]){black, {.a = 0}, white});
    g_auto(MattingHints) hints = read_on(photo, paint, MATTING_HINTS_AUTOMATIC);
    ck_assert_ptr_nonnull(hints.marks);
}
END_TEST

START_TEST(a_trimap_in_the_wrong_colour_is_no_palette)
{
    g_autoptr(MattingImage) paint =
        draw_marks(scene->trimap, (MattingPixel[]){black, GREY(0.5f), {0, 1, 0, 1}});
    assert_refused(paint, "(green)");
}
END_TEST

START_TEST(black_round_the_subject_is_not_the_subject)
{
    g_autoptr(MattingImage) paint = draw(hard, (MattingPixel){0}, black);
    assert_refused(paint, "no foreground");
}
END_TEST

static const size_t sizes[][2] = {{100, 75},  {200, 149}, {201, 150}, {640, 480},
                                  {128, 128}, {320, 320}, {256, 144}};

START_TEST(other_sizes_are_scaled)
{
    const size_t width = sizes[_i][0], height = sizes[_i][1];
    g_autoptr(MattingPlane) shape = matting_plane_scale(scene->alpha, width, height, NULL);
    g_autoptr(MattingImage) paint = draw(shape, white, black);
    ck_assert_double_lt(outline_error(paint, scene->alpha), 0.02);

    for (size_t i = 0; i < width * height; i++)
        shape->values[i] = rintf(shape->values[i]);
    g_autoptr(MattingImage) stepped = draw(shape, white, black);
    g_auto(MattingHints) hints = read_on(scene->photo, stepped, MATTING_HINTS_AUTOMATIC);
    ck_assert_double_lt(measure_matte(hints.outline, hard, NULL).mean, 0.02);
    for (size_t i = 0; i < AREA; i++)
        if (hints.outline->values[i] != rintf(hints.outline->values[i]))
            ck_abort_msg("a hard mask came back soft");
}
END_TEST

static const MattingPixel usual_marks[] = {GREY(0), GREY(0.5f), GREY(1)};

START_TEST(a_scaled_trimap_keeps_its_marks)
{
    g_autoptr(MattingTrimap) large =
        matting_trimap_scale(scene->trimap, 3 * (size_t)WIDTH, 3 * (size_t)HEIGHT, NULL);
    g_autoptr(MattingImage) paint = draw_marks(large, usual_marks);
    g_auto(MattingHints) hints = read_on(scene->photo, paint, MATTING_HINTS_AUTOMATIC);
    ck_assert_mem_eq(hints.marks->marks, scene->trimap->marks, AREA);
}
END_TEST

static const struct {
    size_t width, height;
    const char *words;
} misfits[] = {{150, 200, "on their side"}, {300, 100, "another shape"}, {4, 3, "4×3 pixels"}};

START_TEST(what_cannot_belong_is_refused)
{
    g_autoptr(MattingImage) paint = matting_image_new(misfits[_i].width, misfits[_i].height, NULL);
    for (size_t i = 0; i < paint->width * paint->height; i++)
        paint->pixels[i] = i % paint->width < paint->width / 2 ? white : black;
    assert_refused(paint, misfits[_i].words);
}
END_TEST

START_TEST(the_kind_overrules_the_guess)
{
    g_autoptr(MattingImage) mask = draw(hard, white, black);
    g_auto(MattingHints) as_marks = read_on(scene->photo, mask, MATTING_HINTS_MARKS);
    ck_assert(as_marks.marks && !memchr(as_marks.marks->marks, MATTING_UNKNOWN, AREA));

    g_autoptr(MattingImage) box = matting_image_new(WIDTH, HEIGHT, NULL);
    for (size_t y = 5; y < HEIGHT - 5; y++)
        for (size_t x = 10; x < WIDTH - 10; x++)
            box->pixels[y * WIDTH + x] = white;
    assert_refused(box, "hints-kind=outline");
    g_auto(MattingHints) around = read_on(scene->photo, box, MATTING_HINTS_AROUND);
    ck_assert(around.outline->values[0] == 0 && around.outline->values[AREA / 2 + 20] == 1);
}
END_TEST

START_TEST(a_box_may_fill_the_frame)
{
    g_autoptr(MattingImage) box = draw(hard, white, white);
    assert_refused(box, "no background");
    g_auto(MattingHints) around = read_on(scene->photo, box, MATTING_HINTS_AROUND);
    ck_assert(around.outline && around.outline->values[0] == 1);
}
END_TEST

START_TEST(the_eight_orientations_are_exifs)
{
    static const char *const upright[] = {"012345", "210543", "543210", "345012",
                                          "031425", "304152", "524130", "251403"};
    g_autoptr(MattingImage) stored = matting_image_new(3, 2, NULL);
    for (size_t i = 0; i < 6; i++)
        stored->pixels[i].r = (float)('0' + i);
    g_autoptr(MattingImage) turned = matting_image_turn(stored, _i, NULL);
    ck_assert_uint_eq(turned->width, _i < 5 ? 3 : 2);
    for (size_t i = 0; i < 6; i++)
        ck_assert_int_eq((int)turned->pixels[i].r, upright[_i - 1][i]);
}
END_TEST

static MattingImage *off_centre(const MattingImage *image)
{
    MattingImage *square = matting_image_new(130, 130, NULL);
    for (size_t y = 0; y < square->height; y++)
        for (size_t x = 0; x < square->width; x++)
            square->pixels[y * square->width + x] = image->pixels[y * WIDTH + x];
    return square;
}

START_TEST(the_photo_tells_which_way_square_hints_lie)
{
    g_autoptr(MattingImage) stored = off_centre(scene->photo);
    g_autoptr(MattingImage) photo = matting_image_turn(stored, _i, NULL);
    g_autoptr(MattingImage) whole =
        _i % 2 ? draw(hard, white, black) : draw_marks(scene->trimap, usual_marks);
    g_autoptr(MattingImage) as_stored = off_centre(whole);
    g_autoptr(MattingImage) upright = matting_image_turn(as_stored, _i, NULL);
    MattingTurn turn;
    ck_assert(matting_paint_choose_turn(photo, as_stored, _i, &turn, NULL) && turn.needs_turning);
    ck_assert(matting_paint_choose_turn(photo, upright, _i, &turn, NULL) && !turn.needs_turning);
}
END_TEST

static const struct {
    const char *folder, *ending;
    gboolean is_mask;
} real_hints[] = {{"portraits/network", ".png", TRUE}, {"paper-photos", "-trimap.png", FALSE}};

START_TEST(real_soft_masks_are_told_from_real_soft_trimaps)
{
    g_autofree char *folder = picture_data_path(real_hints[_i].folder);
    g_autoptr(GDir) names = folder ? g_dir_open(folder, 0, NULL) : NULL;
    for (const char *name = NULL; names && (name = g_dir_read_name(names));) {
        if (!g_str_has_suffix(name, real_hints[_i].ending))
            continue;
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(MattingImage) paint = picture_load(path);
        g_autoptr(MattingImage) photo = matting_image_new(paint->width, paint->height, NULL);
        g_auto(MattingHints) hints = read_on(photo, paint, MATTING_HINTS_AUTOMATIC);
        ck_assert_msg((hints.outline != NULL) == real_hints[_i].is_mask, "%s", name);
        g_autoptr(MattingPlane) given = picture_load_plane(path);
        ck_assert_msg(!hints.outline || measure_matte(hints.outline, given, NULL).worst < 0.02,
                      "%s", name);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, any_two_inks_give_the_same_outline, 0, G_N_ELEMENTS(inks));
    tcase_add_loop_test(tests, jpeg_leaves_no_ringing_in_a_mask, 0, 2);
    tcase_add_test(tests, all_classes_of_a_palette_are_the_subject);
    tcase_add_loop_test(tests, a_class_between_the_others_is_unknown, 0, G_N_ELEMENTS(banded));
    tcase_add_loop_test(tests, a_cut_out_gives_its_alpha, 0, 3);
    tcase_add_test(tests, marks_that_look_like_the_photo_are_no_cut_out);
    tcase_add_test(tests, a_trimap_in_the_wrong_colour_is_no_palette);
    tcase_add_test(tests, black_round_the_subject_is_not_the_subject);
    tcase_add_loop_test(tests, other_sizes_are_scaled, 0, G_N_ELEMENTS(sizes));
    tcase_add_test(tests, a_scaled_trimap_keeps_its_marks);
    tcase_add_loop_test(tests, what_cannot_belong_is_refused, 0, G_N_ELEMENTS(misfits));
    tcase_add_test(tests, the_kind_overrules_the_guess);
    tcase_add_test(tests, a_box_may_fill_the_frame);
    tcase_add_loop_test(tests, the_eight_orientations_are_exifs, 1, 9);
    tcase_add_loop_test(tests, the_photo_tells_which_way_square_hints_lie, 2, 9);
    tcase_add_loop_test(tests, real_soft_masks_are_told_from_real_soft_trimaps, 0,
                        G_N_ELEMENTS(real_hints));
}
