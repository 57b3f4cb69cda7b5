/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/job.h"

#include "support/scene.h"
#include "support/solve.h"
#include "support/suite.h"

#include <math.h>

static const size_t SIDE = 100;

static void fill_box(MattingPlane *mask, size_t left, size_t top, size_t right, size_t bottom,
                     float value)
{
    for (size_t y = top; y < bottom; y++)
        for (size_t x = left; x < right; x++)
            mask->values[y * mask->width + x] = value;
}

static MattingTrimap *band_of(const MattingPlane *mask, const char *text, GError **error)
{
    g_autoptr(MattingImage) photo = matting_image_new(mask->width, mask->height, NULL);
    g_autoptr(MattingOptions) options = solve_options(text);
    return matting_trimap_from_mask(photo, mask, options, error);
}

START_TEST(widths_are_as_asked)
{
    g_autoptr(MattingPlane) mask = matting_plane_new(SIDE, SIDE, NULL);
    fill_box(mask, 0, 0, 50, SIDE, 1);
    g_autoptr(MattingTrimap) trimap = band_of(mask, "inner-width=3 outer-width=11", NULL);
    ck_assert_uint_eq(matting_trimap_count(trimap, MATTING_FOREGROUND), 47 * SIDE);
    ck_assert_uint_eq(matting_trimap_count(trimap, MATTING_BACKGROUND), 39 * SIDE);
}
END_TEST

START_TEST(thin_parts_and_gaps_survive)
{
    const size_t thickness = (size_t)_i;
    g_autoptr(MattingPlane) mask = matting_plane_new(SIDE, SIDE, NULL);
    fill_box(mask, 0, 0, 50, SIDE, 1);
    fill_box(mask, 50, 30, 95, 30 + thickness, 1);
    fill_box(mask, 5, 70, 50, 70 + thickness, 0);
    g_autoptr(MattingTrimap) trimap = band_of(mask, "inner-width=10 outer-width=10", NULL);
    for (size_t x = 0; x < 25; x++) {
        ck_assert_int_eq(trimap->marks[(30 + thickness / 2) * SIDE + 62 + x], MATTING_FOREGROUND);
        ck_assert_int_eq(trimap->marks[(70 + thickness / 2) * SIDE + 12 + x], MATTING_BACKGROUND);
    }
    ck_assert_int_eq(trimap->marks[29 * SIDE + 75], MATTING_UNKNOWN);
}
END_TEST

START_TEST(empty_and_full_masks_are_explained)
{
    g_autoptr(MattingPlane) mask = matting_plane_new(SIDE, SIDE, NULL);
    fill_box(mask, 0, 0, SIDE, SIDE, (float)_i);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(band_of(mask, "", &error));
    assert_error(error, MATTING_ERROR_HINTS, _i ? "no background" : "no foreground");
}
END_TEST

/* Above, the subject's edge is crisp. Below, strands taper out of the selection. */
START_TEST(the_band_widens_for_hair_alone)
{
    const size_t side = 400, crisp = 80 * side, hairy = 300 * side;
    g_autoptr(MattingImage) photo = matting_image_new(side, side, NULL);
    g_autoptr(MattingPlane) mask = matting_plane_new(side, side, NULL);
    fill_box(mask, 0, 0, 200, side, 1);
    for (size_t y = 0; y < side; y++)
        for (size_t x = 0; x < side; x++) {
            const float length = y >= 200 && y % 10 < 3 ? 24 : 1;
            const float a = CLAMP(1 - ((float)x - 199) / length, 0, 1);
            photo->pixels[y * side + x] =
                (MattingPixel){0.1f + 0.8f * a, 0.3f + 0.3f * a, 0.6f - 0.4f * a, 1};
        }
    g_autoptr(MattingOptions) options = solve_options(_i ? "" : "adaptive-band=false");
    g_autoptr(MattingTrimap) trimap = matting_trimap_from_mask(photo, mask, options, NULL);
    ck_assert_int_eq(trimap->marks[crisp + 205], _i ? MATTING_BACKGROUND : MATTING_UNKNOWN);
    ck_assert_int_eq(trimap->marks[hairy + 210], _i ? MATTING_UNKNOWN : MATTING_BACKGROUND);
}
END_TEST

/* The outline lies six pixels outside a crisp edge. */
START_TEST(the_band_just_covers_a_slip)
{
    const size_t side = 400, row = 200 * side;
    g_autoptr(MattingImage) photo = matting_image_new(side, side, NULL);
    g_autoptr(MattingPlane) mask = matting_plane_new(side, side, NULL);
    fill_box(mask, 0, 0, 206, side, 1);
    for (size_t i = 0; i < side * side; i++)
        photo->pixels[i] = i % side < 200 ? (MattingPixel){0.9f, 0.6f, 0.2f, 1}
                                          : (MattingPixel){0.1f, 0.3f, 0.6f, 1};
    g_autoptr(MattingOptions) options = solve_options("");
    g_autoptr(MattingTrimap) trimap = matting_trimap_from_mask(photo, mask, options, NULL);
    ck_assert_int_eq(trimap->marks[row + 193], MATTING_FOREGROUND);
    ck_assert_int_eq(trimap->marks[row + 198], MATTING_UNKNOWN);
    ck_assert_int_eq(trimap->marks[row + 212], MATTING_BACKGROUND);
}
END_TEST

START_TEST(a_single_selected_pixel_survives)
{
    g_autoptr(MattingPlane) mask = matting_plane_new(_i ? 1200 : 2, _i ? 900 : 1, NULL);
    mask->values[0] = 1;
    g_autoptr(MattingTrimap) trimap = band_of(mask, "", NULL);
    ck_assert_int_eq(trimap->marks[0], MATTING_FOREGROUND);
    ck_assert_uint_gt(matting_trimap_count(trimap, MATTING_BACKGROUND), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_band_widens_for_hair_alone, 0, 2);
    tcase_add_test(tests, the_band_just_covers_a_slip);
    tcase_add_loop_test(tests, a_single_selected_pixel_survives, 0, 2);
    tcase_add_test(tests, widths_are_as_asked);
    tcase_add_loop_test(tests, thin_parts_and_gaps_survive, 1, 8);
    tcase_add_loop_test(tests, empty_and_full_masks_are_explained, 0, 2);
}
