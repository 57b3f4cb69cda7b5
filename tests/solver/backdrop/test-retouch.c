/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Taking out the spill, and keeping the shadow. */
#include "backdrop/light.h"
#include "support/picture.h"
#include "support/sequence.h"
#include "support/solve.h"
#include "support/studio.h"
#include "support/suite.h"

static const size_t WIDTH = 320, HEIGHT = 240;
static const float LEVEL = 1.0f / 255;
static const MattingPixel GREEN = {0.15f, 0.7f, 0.25f, 1}, WHITE = {0.94f, 0.94f, 0.93f, 1};

static float luminance(MattingPixel pixel)
{
    return matting_linear_to_srgb(
        matting_luminance((Float4){matting_srgb_to_linear(pixel.r), matting_srgb_to_linear(pixel.g),
                                   matting_srgb_to_linear(pixel.b)}));
}

static float cast(MattingPixel pixel)
{
    return fmaxf(pixel.r, fmaxf(pixel.g, pixel.b)) - fminf(pixel.r, fminf(pixel.g, pixel.b));
}

static MattingImage *shoot_disc(MattingPixel backdrop, MattingPixel colour)
{
    g_autoptr(Prop) disc = prop_new(WIDTH, HEIGHT);
    prop_add_ring(disc, 160, 120, 0, 70, colour);
    return studio_shoot(&(Studio){backdrop, .gradient = 0.1f}, disc);
}

static MattingPixel middle_of(const MattingImage *photo, const char *options)
{
    g_autofree char *all = g_strconcat("method=screen output=cutout ", options, NULL);
    g_autoptr(MattingResult) result = solve(photo, NULL, all);
    ck_assert_float_eq(result->alpha->values[120 * WIDTH + 160], 1);
    return result->foreground->pixels[120 * WIDTH + 160];
}

START_TEST(despill_takes_the_cast_and_keeps_the_brightness)
{
    const MattingPixel backdrops[] = {GREEN, {0.1f, 0.25f, 0.8f, 1}, {0.85f, 0.15f, 0.8f, 1}};
    const MattingPixel shirts[] = {
        {0.82f, 0.9f, 0.83f, 1}, {0.8f, 0.81f, 0.9f, 1}, {0.88f, 0.8f, 0.87f, 1}};
    g_autoptr(MattingImage) photo = shoot_disc(backdrops[_i], shirts[_i]);
    const MattingPixel before = middle_of(photo, ""), half = middle_of(photo, "despill=0.5"),
                       after = middle_of(photo, "despill=1");
    ck_assert_float_gt(cast(before), 18 * LEVEL);
    ck_assert_float_eq_tol(cast(half), cast(before) / 2, 3 * LEVEL);
    ck_assert_float_le(cast(after), 4 * LEVEL);
    ck_assert_float_eq_tol(luminance(after), luminance(before), LEVEL);
}
END_TEST

START_TEST(despill_spares_the_subjects_own_colours)
{
    const MattingPixel yellow = {0.93f, 0.85f, 0.15f, 1}, skin = {0.86f, 0.66f, 0.55f, 1};
    const MattingPixel colours[] = {yellow, skin, GREEN};
    g_autoptr(MattingImage) photo = shoot_disc(_i < 2 ? GREEN : WHITE, colours[_i]);
    ck_assert_float_eq_tol(middle_of(photo, "despill=1").g, colours[_i].g, LEVEL);
}
END_TEST

/* Brown has its green no higher than the mean of its red and blue. */
static double olive_share(const MattingImage *photo, const char *options)
{
    g_autoptr(MattingResult) result = solve(photo, NULL, options);
    size_t olive = 0, solid = 0;
    for (size_t i = 0; i < photo->width * photo->height; i++) {
        const MattingPixel pixel = result->foreground->pixels[i];
        solid += result->alpha->values[i] > 0.5f;
        olive += result->alpha->values[i] > 0.5f && pixel.g - pixel.b > 10 * LEVEL &&
                 pixel.g - pixel.b > 0.58f * (pixel.r - pixel.b);
    }
    return (double)olive / (double)solid;
}

START_TEST(real_hair_is_no_longer_olive)
{
    g_autofree char *path = picture_data_path("screen/green_longhair.bmp");
    if (!path)
        return;
    g_autoptr(MattingImage) photo = picture_load(path);
    ck_assert_double_gt(olive_share(photo, "method=screen output=cutout"), 0.02);
    ck_assert_double_lt(olive_share(photo, "method=screen output=cutout despill=1"), 0.001);
}
END_TEST

/* On paper, on a screen, and with a plate. */
START_TEST(a_kept_shadow_is_translucent_black)
{
    Studio studio = {_i == 1 ? GREEN : WHITE, .gradient = 0.15f, .shadow = 0.4f, .noise = 1};
    g_autoptr(Prop) box = prop_new(WIDTH, HEIGHT);
    g_autoptr(MattingImage) plate = studio_shoot(&studio, box);
    prop_add_box(box, 100, 60, 220, 180, (MattingPixel){0.7f, 0.2f, 0.2f, 1});
    g_autoptr(MattingImage) photo = studio_shoot(&studio, box);
    g_autoptr(MattingPlane) shadow = studio_shadow(&studio, box->alpha);

    const char *options = "method=screen output=layers shadows=keep";
    g_autoptr(MattingResult) result =
        _i == 2 ? sequence_solve_difference(photo, plate, NULL, options, NULL)
                : solve(photo, NULL, options);
    const size_t shaded = 185 * WIDTH + 150;
    ck_assert_float_gt(shadow->values[shaded], 0.2f);
    ck_assert_float_eq_tol(result->alpha->values[shaded], shadow->values[shaded], 0.05f);
    ck_assert_float_lt(luminance(result->foreground->pixels[shaded]), LEVEL);
    ck_assert_float_eq_tol(result->background->pixels[shaded].g, plate->pixels[shaded].g, 0.03f);
    ck_assert_float_eq(result->alpha->values[20 * WIDTH + 290], 0);
    ck_assert_float_eq(result->alpha->values[120 * WIDTH + 160], 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, despill_takes_the_cast_and_keeps_the_brightness, 0, 3);
    tcase_add_loop_test(tests, despill_spares_the_subjects_own_colours, 0, 3);
    tcase_add_test(tests, real_hair_is_no_longer_olive);
    tcase_add_loop_test(tests, a_kept_shadow_is_translucent_black, 0, 3);
}
