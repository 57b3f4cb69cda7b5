/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Real triangulations and bursts. */
#include "solver/multi-image/fixture.h"
#include "support/burst.h"
#include "support/picture.h"
#include "support/suite.h"

/* The mean α in a square of five pixels. */
static float alpha_around(const MattingPlane *alpha, size_t x, size_t y)
{
    float sum = 0;
    for (size_t i = 0; i < 25; i++)
        sum += alpha->values[(y + i / 5) * alpha->width + x + i % 5];
    return sum / 25;
}

/* NULL where the real photos are not at hand. */
static MattingResult *triangulate(const char *name)
{
    g_autofree char *folder = picture_data_path(name);
    if (!folder)
        return NULL;
    sequence = g_new0(Sequence, 1);
    for (const char *view = "AB"; *view; view++) {
        g_autofree char *frame = g_strdup_printf("%s/comp%c.jpg", folder, *view);
        g_autofree char *plate = g_strdup_printf("%s/back%c.jpg", folder, *view);
        sequence->frames[sequence->n_frames++] = picture_load(frame);
        sequence->plates[sequence->n_plates++] = picture_load(plate);
    }
    return solved(NULL, "output=cutout");
}

START_TEST(real_cup_is_translucent_before_a_clear_background)
{
    g_autoptr(MattingResult) result = triangulate("triangulation/tapecup");
    if (!result)
        return;
    for (size_t x = 20; x < 420; x += 20)
        ck_assert_float_lt(alpha_around(result->alpha, x, 60), 0.01f);
    ck_assert_float_eq_tol(alpha_around(result->alpha, 120, 260), 0.55f, 0.25f);
    ck_assert_float_gt(alpha_around(result->alpha, 390, 290), 0.9f);
}
END_TEST

/* Both backgrounds are rich in blue, and one is clipped in it. */
START_TEST(real_bottle_has_no_cast_and_no_haze)
{
    g_autoptr(MattingResult) result = triangulate("triangulation/lotionbag");
    if (!result)
        return;
    ck_assert_float_lt(alpha_around(result->alpha, 415, 290), 0.01f);
    const MattingPixel bottle = result->foreground->pixels[250 * result->alpha->width + 340];
    ck_assert_float_lt(bottle.b - bottle.r, 0.1f);
}
END_TEST

/* The table is not in the plates, and mirrors a green backdrop. */
START_TEST(real_table_goes_and_leaves_no_green)
{
    g_autoptr(MattingResult) result = triangulate("triangulation/tapecup");
    if (!result)
        return;
    const size_t width = result->alpha->width;
    float green = 0;
    for (size_t i = 360 * width; i < width * result->alpha->height; i++) {
        const MattingPixel colour = result->foreground->pixels[i];
        if (i % width < 45)
            green += result->alpha->values[i] * MAX(colour.g - MAX(colour.r, colour.b), 0);
    }
    ck_assert_float_lt(green, 5);
    ck_assert_float_lt(alpha_around(result->alpha, 25, 378), 0.15f);
}
END_TEST

/* The background has depth: one had its layers swapped by it, and one kept patches. */
START_TEST(real_fence_is_found)
{
    g_autofree char *folder =
        picture_data_path(_i ? "sequences/fence-palm" : "sequences/fence-park");
    if (!folder)
        return;
    sequence = burst_load(folder);
    g_autoptr(MattingResult) result = solved(NULL, "");
    ck_assert_double_gt(burst_score(folder, sequence, result->alpha, 30).f_measure, 0.9);
    ck_assert_uint_eq(result->warnings->len, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, real_cup_is_translucent_before_a_clear_background);
    tcase_add_test(tests, real_bottle_has_no_cast_and_no_haze);
    tcase_add_test(tests, real_table_goes_and_leaves_no_green);
    tcase_add_loop_test(tests, real_fence_is_found, 0, 2);
}
