/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The hint rule, on hints as people really make them. */
#include "core/job.h"
#include "solver/hints/lossy.h"
#include "support/picture.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <math.h>

enum {
    WIDTH = 200,
    HEIGHT = 150,
    AREA = WIDTH * HEIGHT,
};

/* 8-bit colours for each mark; an opacity of 0 leaves what is there. */
typedef struct {
    guint8 foreground[4], background[4], unknown[4];
} Palette;

#define GREY(level)                                                                                \
    {                                                                                              \
        level, level, level, 255                                                                   \
    }
#define WHITE GREY(255)
#define BLACK GREY(0)
#define NOTHING                                                                                    \
    {                                                                                              \
        0, 0, 0, 0                                                                                 \
    }

static const Palette strokes_only = {WHITE, BLACK, NOTHING};

static void paint(MattingImage *image, const MattingTrimap *trimap, const Palette *palette)
{
    for (size_t i = 0; i < image->width * image->height; i++) {
        const guint8 *known =
            trimap->marks[i] == MATTING_FOREGROUND ? palette->foreground : palette->background;
        const guint8 *colour = trimap->marks[i] == MATTING_UNKNOWN ? palette->unknown : known;
        if (colour[3])
            image->pixels[i] = (MattingPixel){(float)colour[0] / 255, (float)colour[1] / 255,
                                              (float)colour[2] / 255, (float)colour[3] / 255};
    }
}

static MattingImage *painted(const MattingTrimap *trimap, const Palette *palette)
{
    MattingImage *image = matting_image_new(trimap->width, trimap->height, NULL);
    paint(image, trimap, palette);
    return image;
}

static MattingImage *copy_of(const MattingImage *image)
{
    MattingImage *copy = matting_image_new(image->width, image->height, NULL);
    memcpy(copy->pixels, image->pixels, image->width * image->height * sizeof *image->pixels);
    return copy;
}

static MattingTrimap *try_hints(const MattingImage *photo, const MattingImage *hints,
                                const char *text, GError **error)
{
    g_autoptr(MattingOptions) options = solve_options(text);
    return matting_trimap_from_hints(photo, hints, options, error);
}

typedef struct {
    size_t invented, lost, meant;
    size_t stray; /* invented, and not at the rim of a stroke */
} Tally;

static gboolean touches(const MattingTrimap *trimap, size_t i, guint8 mark)
{
    const size_t around[] = {i - trimap->width, i - 1, i + 1, i + trimap->width};
    for (size_t k = 0; k < G_N_ELEMENTS(around); k++)
        if (around[k] < trimap->width * trimap->height && trimap->marks[around[k]] == mark)
            return TRUE;
    return FALSE;
}

/* The marks that are read but were not meant, and the other way round. */
static Tally read_against(const MattingImage *photo, const MattingImage *hints,
                          const MattingTrimap *meant)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(MattingTrimap) trimap = try_hints(photo, hints, "", &error);
    ck_assert_msg(trimap, "%s", error->message);
    Tally tally = {0};
    for (size_t i = 0; i < photo->width * photo->height; i++) {
        const gboolean differs = trimap->marks[i] != meant->marks[i];
        const gboolean is_invented = differs && trimap->marks[i] != MATTING_UNKNOWN;
        tally.invented += is_invented;
        tally.stray += is_invented && !touches(meant, i, trimap->marks[i]);
        tally.lost += differs && meant->marks[i] != MATTING_UNKNOWN;
        tally.meant += meant->marks[i] != MATTING_UNKNOWN;
    }
    return tally;
}

static void assert_reads_as(const MattingImage *photo, const MattingImage *hints,
                            const MattingTrimap *meant)
{
    const Tally tally = read_against(photo, hints, meant);
    ck_assert_uint_eq(tally.invented, 0);
    ck_assert_uint_eq(tally.lost, 0);
}

static void assert_close(const MattingImage *photo, const MattingImage *hints,
                         const MattingTrimap *meant)
{
    const Tally tally = read_against(photo, hints, meant);
    ck_assert_uint_eq(tally.stray, 0);
    ck_assert_uint_lt(tally.lost, tally.meant / 2);
}

/* With a white patch in the background and a black one on the subject. */
static Scene *patched_scene(void)
{
    Scene *scene = scene_new(WIDTH, HEIGHT, 1);
    for (size_t y = 0; y < 14; y++)
        for (size_t x = 0; x < 20; x++) {
            scene->photo->pixels[(y + 20) * WIDTH + x + 9] = (MattingPixel){1, 1, 1, 1};
            scene->photo->pixels[(y + 85) * WIDTH + x + 90] = (MattingPixel){0, 0, 0, 1};
        }
    return scene;
}

static const Palette palettes[] = {
    {WHITE, BLACK, GREY(102)},
    {WHITE, BLACK, GREY(127)},
    {WHITE, BLACK, GREY(192)},
    {WHITE, BLACK, NOTHING},
    {WHITE, BLACK, {255, 255, 0, 255}},
    {WHITE, BLACK, {0, 0, 128, 255}},
    {GREY(235), GREY(20), GREY(128)},
    {{250, 245, 222, 255}, {8, 12, 34, 255}, GREY(128)},
    {{255, 255, 255, 140}, {0, 0, 0, 140}, {255, 255, 255, 110}},
};

START_TEST(any_palette_gives_the_same_trimap)
{
    g_autoptr(Scene) scene = patched_scene();
    g_autoptr(MattingImage) hints = painted(scene->trimap, &palettes[_i]);
    assert_reads_as(scene->photo, hints, scene->trimap);
}
END_TEST

START_TEST(a_jpeg_trimap_gains_no_marks)
{
    g_autoptr(Scene) scene = patched_scene();
    g_autoptr(MattingImage) clean = painted(scene->trimap, &palettes[1]);
    g_autoptr(MattingImage) hints = through_jpeg(clean, "60");
    const Tally tally = read_against(scene->photo, hints, scene->trimap);
    ck_assert_uint_eq(tally.invented, 0);
    ck_assert_uint_lt(tally.lost, tally.meant / 100);
}
END_TEST

START_TEST(a_trimap_is_no_copy_of_a_grey_photo)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 1);
    for (size_t i = 0; i < AREA; i++) {
        const float tone = scene->trimap->marks[i] == MATTING_UNKNOWN
                               ? 0.46f + 0.1f * scene->alpha->values[i]
                               : scene->alpha->values[i];
        scene->photo->pixels[i] = (MattingPixel){tone, tone, tone, 1};
    }
    g_autoptr(MattingImage) hints = painted(scene->trimap, &palettes[1]);
    assert_reads_as(scene->photo, hints, scene->trimap);
}
END_TEST

START_TEST(on_a_lossless_copy_just_the_strokes_count)
{
    g_autoptr(Scene) scene = patched_scene();
    g_autoptr(MattingTrimap) strokes = scene_scribbles(WIDTH, HEIGHT);
    const float nearly_white = 254.0f / 255;
    scene->photo->pixels[HEIGHT / 2 * WIDTH + WIDTH / 2] =
        (MattingPixel){nearly_white, nearly_white, nearly_white, 1};
    g_autoptr(MattingImage) hints = copy_of(scene->photo);
    paint(hints, strokes, &strokes_only);
    assert_reads_as(scene->photo, hints, strokes);
}
END_TEST

/* The brush's faint rim leaves the photo's white patch nearly white. */
START_TEST(a_soft_brush_on_a_copy_marks_only_its_own_colour)
{
    g_autoptr(Scene) scene = patched_scene();
    g_autoptr(MattingTrimap) strokes = scene_scribbles(WIDTH, HEIGHT);
    g_autoptr(MattingImage) hints = copy_of(scene->photo);
    for (size_t i = 0; i < AREA; i++) {
        const float left = i % WIDTH < 30 ? 0.95f : 1;
        MattingPixel *pixel = &hints->pixels[i];
        *pixel = (MattingPixel){pixel->r * left, pixel->g * left, pixel->b * left, 1};
    }
    paint(hints, strokes, &strokes_only);
    assert_close(scene->photo, hints, strokes);
}
END_TEST

START_TEST(a_grey_copy_is_a_copy)
{
    g_autoptr(Scene) scene = patched_scene();
    g_autoptr(MattingTrimap) strokes = scene_scribbles(WIDTH, HEIGHT);
    g_autoptr(MattingImage) hints = copy_of(scene->photo);
    for (size_t i = 0; i < AREA; i++) {
        MattingPixel *pixel = &hints->pixels[i];
        pixel->r = pixel->b = pixel->g = 0.21f * pixel->r + 0.72f * pixel->g + 0.07f * pixel->b;
    }
    paint(hints, strokes, &strokes_only);
    assert_close(scene->photo, hints, strokes);
}
END_TEST

static const char *const qualities[] = {"50", "75", "90", "100"};

static void assert_survives_jpeg(const MattingImage *photo, const MattingImage *copy,
                                 const MattingTrimap *strokes)
{
    for (size_t i = 0; i < G_N_ELEMENTS(qualities); i++) {
        g_autoptr(MattingImage) hints = through_jpeg(copy, qualities[i]);
        assert_close(photo, hints, strokes);
    }
}

START_TEST(on_a_jpeg_copy_just_the_strokes_count)
{
    g_autoptr(Scene) scene = patched_scene();
    g_autoptr(MattingTrimap) strokes = scene_scribbles(WIDTH, HEIGHT);
    g_autoptr(MattingImage) copy = copy_of(scene->photo);
    paint(copy, strokes, &strokes_only);
    assert_survives_jpeg(scene->photo, copy, strokes);
}
END_TEST

static const char *const real_photos[] = {"dandelion_clipped", "kid1", "peacock", "rabbit",
                                          "teddy"};

START_TEST(real_scribbles_are_read)
{
    g_autofree char *folder = picture_data_path("scribbles");
    if (!folder)
        return;
    g_autofree char *photo_path = g_strdup_printf("%s/%s.bmp", folder, real_photos[_i]);
    g_autofree char *copy_path = g_strdup_printf("%s/%s-scribbles.bmp", folder, real_photos[_i]);
    g_autoptr(MattingImage) photo = picture_load(photo_path);
    g_autoptr(MattingImage) copy = picture_load(copy_path);
    g_autoptr(MattingTrimap) strokes = picture_load_trimap(copy_path);
    for (size_t i = 0; i < photo->width * photo->height; i++) {
        const MattingPixel own = photo->pixels[i], hint = copy->pixels[i];
        if (own.r == hint.r && own.g == hint.g && own.b == hint.b)
            strokes->marks[i] = MATTING_UNKNOWN;
    }
    assert_reads_as(photo, copy, strokes);
    assert_survives_jpeg(photo, copy, strokes);
}
END_TEST

/* An edge of `softness` pixels. */
static MattingImage *disc(float softness)
{
    MattingImage *image = matting_image_new(WIDTH, HEIGHT, NULL);
    for (size_t y = 0; y < HEIGHT; y++)
        for (size_t x = 0; x < WIDTH; x++) {
            const float inside = 44 - hypotf((float)x - WIDTH / 2.0f, (float)y - HEIGHT / 2.0f);
            const float tone = CLAMP(0.5f + inside / softness, 0, 1);
            image->pixels[y * WIDTH + x] = (MattingPixel){tone, tone, tone, 1};
        }
    return image;
}

static size_t count_unknown(const MattingImage *hints, const char *options)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 1);
    g_autoptr(MattingTrimap) trimap = try_hints(scene->photo, hints, options, NULL);
    return matting_trimap_count(trimap, MATTING_UNKNOWN);
}

START_TEST(a_hard_mask_gets_a_band_however_its_edge_was_saved)
{
    const char *band = "inner-width=8 outer-width=8 adaptive-band=false";
    const double ring = 2 * G_PI * 44 * 16;
    g_autoptr(MattingImage) hard = disc(1e-3f);
    g_autoptr(MattingImage) smoothed = disc(1.5f);
    g_autoptr(MattingImage) lossy = through_jpeg(hard, "50");
    ck_assert_double_eq_tol(count_unknown(hard, band), ring, ring / 8);
    ck_assert_double_eq_tol(count_unknown(smoothed, band), ring, ring / 8);
    ck_assert_double_eq_tol(count_unknown(lossy, band), ring, ring / 8);
    ck_assert_double_lt(count_unknown(smoothed, "method=screen"), ring / 8);
}
END_TEST

START_TEST(a_thin_band_of_one_grey_stays)
{
    g_autoptr(MattingImage) hints = disc(2);
    size_t painted_grey = 0;
    for (size_t i = 0; i < AREA; i++)
        if (hints->pixels[i].r > 0 && hints->pixels[i].r < 1) {
            hints->pixels[i] = (MattingPixel){0.5f, 0.5f, 0.5f, 1};
            painted_grey++;
        }
    ck_assert_uint_eq(count_unknown(hints, ""), painted_grey);
}
END_TEST

static const struct {
    Palette palette;
    gboolean on_copy;
    const char *missing, *found;
} mistakes[] = {
    {{WHITE, GREY(60), GREY(128)}, FALSE, "no background.", "darkest tone is 60"},
    {{GREY(200), BLACK, GREY(128)}, FALSE, "no foreground.", "lightest tone is 200"},
    {{GREY(128), BLACK, GREY(128)}, FALSE, "no foreground.", "lightest tone is 128"},
    {{{0, 255, 0, 255}, {255, 0, 0, 255}, WHITE}, FALSE, "no background.", "(red, green)"},
    {{{0, 255, 0, 255}, {255, 0, 0, 255}, NOTHING}, FALSE, "and no background", "(red, green)"},
    {{{0, 255, 0, 255}, {255, 0, 0, 255}, NOTHING}, TRUE, "and no background", "(red, green)"},
    {{BLACK, NOTHING, NOTHING}, FALSE, "no foreground.", "alpha channel"},
    {{WHITE, NOTHING, NOTHING}, FALSE, "no background.", "alpha channel"},
    {{NOTHING, NOTHING, NOTHING}, FALSE, "no foreground and", "empty"},
    {{NOTHING, NOTHING, NOTHING}, TRUE, "no foreground and", "copy of the photo"},
    {{WHITE, NOTHING, NOTHING}, TRUE, "no background.", "copy of the photo"},
};

START_TEST(a_missing_colour_is_named_with_what_was_found)
{
    g_autoptr(Scene) scene = patched_scene();
    g_autoptr(MattingTrimap) strokes = scene_scribbles(WIDTH, HEIGHT);
    g_autoptr(MattingImage) hints =
        mistakes[_i].on_copy ? copy_of(scene->photo) : matting_image_new(WIDTH, HEIGHT, NULL);
    paint(hints, strokes, &mistakes[_i].palette);

    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(try_hints(scene->photo, hints, "", &error));
    assert_error(error, MATTING_ERROR_HINTS, mistakes[_i].missing);
    assert_error(error, MATTING_ERROR_HINTS, mistakes[_i].found);
    g_autoptr(MattingTrimap) partial = try_hints(scene->photo, hints, "method=screen", NULL);
    ck_assert_ptr_nonnull(partial);
}
END_TEST

START_TEST(nan_is_unknown)
{
    g_autoptr(Scene) scene = patched_scene();
    g_autoptr(MattingImage) hints = painted(scene->trimap, &palettes[1]);
    for (size_t i = 0; i < AREA; i++)
        if (scene->trimap->marks[i] == MATTING_UNKNOWN)
            hints->pixels[i].g = NAN;
    assert_reads_as(scene->photo, hints, scene->trimap);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, any_palette_gives_the_same_trimap, 0, G_N_ELEMENTS(palettes));
    tcase_add_test(tests, a_jpeg_trimap_gains_no_marks);
    tcase_add_test(tests, a_trimap_is_no_copy_of_a_grey_photo);
    tcase_add_test(tests, on_a_lossless_copy_just_the_strokes_count);
    tcase_add_test(tests, a_soft_brush_on_a_copy_marks_only_its_own_colour);
    tcase_add_test(tests, a_grey_copy_is_a_copy);
    tcase_add_test(tests, on_a_jpeg_copy_just_the_strokes_count);
    tcase_add_loop_test(tests, real_scribbles_are_read, 0, G_N_ELEMENTS(real_photos));
    tcase_add_test(tests, a_hard_mask_gets_a_band_however_its_edge_was_saved);
    tcase_add_test(tests, a_thin_band_of_one_grey_stays);
    tcase_add_loop_test(tests, a_missing_colour_is_named_with_what_was_found, 0,
                        G_N_ELEMENTS(mistakes));
    tcase_add_test(tests, nan_is_unknown);
}
