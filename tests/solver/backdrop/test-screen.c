/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/screen.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"
#include "support/studio.h"
#include "support/suite.h"

#include <math.h>

static const size_t WIDTH = 320, HEIGHT = 240;
static const MattingPixel screens[] = {{0.15f, 0.75f, 0.25f, 1}, {0.1f, 0.25f, 0.8f, 1}};

/* Fur and a strip of veil, before a screen with uneven light and a soft shadow. */
static Scene *shoot(MattingPixel screen)
{
    Scene *scene = scene_new(WIDTH, HEIGHT, 1);
    for (size_t y = 0; y < HEIGHT; y++)
        for (size_t x = 0; x < WIDTH; x++) {
            const size_t i = y * WIDTH + x;
            const float to_shadow = hypotf((float)x - 290, (float)y - 200) / 30;
            const float light =
                1 - 0.1f * (float)x / (float)WIDTH - 0.3f * expf(-to_shadow * to_shadow);
            scene->background->pixels[i] =
                (MattingPixel){light * screen.r, light * screen.g, light * screen.b, 1};
            if (x >= 10 && x < 40) {
                scene->alpha->values[i] = 0.5f;
                scene->foreground->pixels[i] = (MattingPixel){0.8f, 0.8f, 0.8f, 1};
            }
        }
    matting_image_free(scene->photo);
    scene->photo = scene_composite(scene->foreground, scene->background, scene->alpha, 1.5f, 1);
    return scene;
}

START_TEST(a_screen_needs_no_hints_and_leaves_no_colour)
{
    g_autoptr(Scene) scene = shoot(screens[_i]);
    g_autoptr(MattingResult) result = solve(scene->photo, NULL, "method=screen output=cutout");
    ck_assert_double_lt(measure_matte(result->alpha, scene->alpha, NULL).mean, 0.01);
    ck_assert_float_lt(result->alpha->values[200 * WIDTH + 290], 0.03f);
    ck_assert_float_eq_tol(result->alpha->values[100 * WIDTH + 25], 0.5f, 0.08f);
    float worst = 0;
    for (size_t i = 0; i < WIDTH * HEIGHT; i++) {
        const MattingPixel f = result->foreground->pixels[i];
        if (result->alpha->values[i] > 0 && result->alpha->values[i] < 1)
            worst = fmaxf(worst, _i ? f.b - fmaxf(f.r, f.g) : f.g - fmaxf(f.r, f.b));
    }
    ck_assert_float_lt(worst, 0.01f);
}
END_TEST

START_TEST(hints_override_the_key)
{
    g_autoptr(Scene) scene = shoot(screens[0]);
    const size_t subject = HEIGHT / 2 * WIDTH + WIDTH / 2, screen = WIDTH - 1;
    memset(scene->trimap->marks, MATTING_UNKNOWN, WIDTH * HEIGHT);
    scene->trimap->marks[subject] = MATTING_BACKGROUND;
    scene->trimap->marks[screen] = MATTING_FOREGROUND;
    g_autoptr(MattingResult) result = solve(scene->photo, scene->trimap, "method=screen");
    ck_assert_float_eq(result->alpha->values[subject], 0);
    ck_assert_float_eq(result->alpha->values[subject + 20], 1);
    ck_assert_float_eq(result->alpha->values[screen], 1);
}
END_TEST

START_TEST(a_missing_screen_is_explained)
{
    g_autoptr(Scene) scene = shoot(screens[0]);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(
        solve_or_fail(scene->photo, NULL, "method=screen screen-colour=blue", &error));
    assert_error(error, MATTING_ERROR_INPUT, "screen was found");
}
END_TEST

static const MattingPixel pale_with_cast[] = {{0.82f, 0.9f, 0.83f, 1}, {0.8f, 0.82f, 0.9f, 1}};

static Studio cloth_of(int screen)
{
    return (Studio){screens[screen], .gradient = 0.15f, .creases = 0.65f,
                    .noise = 1.5f,   .quality = 92,     .seed = 1};
}

static Prop *disc_of(MattingPixel colour)
{
    Prop *disc = prop_new(WIDTH, HEIGHT);
    prop_add_ring(disc, 150, 130, 0, 80, colour);
    return disc;
}

/* Beside a dark subject too, where they could be its hair, and where JPEG leaves faint specks. */
START_TEST(creases_are_background)
{
    const MattingPixel pale = {0.82f, 0.78f, 0.76f, 1}, dark = {0.15f, 0.12f, 0.1f, 1};
    const Studio studio = cloth_of(_i % 2);
    g_autoptr(Prop) disc = disc_of(_i < 2 ? pale : dark);
    g_autoptr(MattingImage) photo = studio_shoot(&studio, disc);
    g_autoptr(MattingResult) result = solve(photo, NULL, "method=screen");
    ck_assert_float_le(studio_alpha_range(result->alpha, disc->alpha, 0, 4).most,
                       _i < 2 ? 0.03f : 0.15f);
    ck_assert_float_ge(studio_alpha_range(result->alpha, disc->alpha, 1, 3).least, 0.98f);
}
END_TEST

START_TEST(a_pale_subject_with_a_cast_is_opaque)
{
    const Studio studio = cloth_of(_i);
    g_autoptr(Prop) disc = disc_of(pale_with_cast[_i]);
    g_autoptr(MattingImage) photo = studio_shoot(&studio, disc);
    g_autoptr(MattingResult) result = solve(photo, NULL, "method=screen");
    ck_assert_float_ge(studio_alpha_range(result->alpha, disc->alpha, 1, 3).least, 0.98f);
}
END_TEST

START_TEST(strands_of_any_other_hue_are_opaque)
{
    const MattingPixel colours[] = {{0.9f, 0.1f, 0.1f, 1},    {0.95f, 0.55f, 0.1f, 1},
                                    {0.93f, 0.85f, 0.15f, 1}, {0.65f, 0.85f, 0.1f, 1},
                                    {0.1f, 0.85f, 0.85f, 1},  {0.6f, 0.15f, 0.8f, 1},
                                    {0.9f, 0.2f, 0.7f, 1},    {0.92f, 0.92f, 0.92f, 1},
                                    {0.08f, 0.08f, 0.08f, 1}, screens[1 - _i]};
    const Studio studio = cloth_of(_i);
    g_autoptr(Prop) prop = prop_new(WIDTH, HEIGHT);
    for (size_t n = 0; n < G_N_ELEMENTS(colours); n++)
        prop_add_strand(prop, 25 + 30 * (float)n, 20, 200, 4, colours[n]);
    prop_add_box(prop, 10, 190, 310, 240, (MattingPixel){0.8f, 0.6f, 0.5f, 1});
    g_autoptr(MattingImage) photo = studio_shoot(&studio, prop);
    g_autoptr(MattingResult) result = solve(photo, NULL, "method=screen");
    for (size_t n = 0; n < G_N_ELEMENTS(colours); n++)
        ck_assert_msg(studio_strand_alpha(result->alpha, 25 + 30 * (float)n, 25, 180) >= 0.9f,
                      "strand %zu: %g", n,
                      (double)studio_strand_alpha(result->alpha, 25 + 30 * (float)n, 25, 180));
}
END_TEST

/* JPEG washes out their colour, so that they look like the subject's own sheer hair. */
START_TEST(thin_strands_of_the_subjects_colour_are_opaque)
{
    const MattingPixel yellow = {0.93f, 0.85f, 0.15f, 1};
    g_autoptr(Prop) prop = prop_new(WIDTH, HEIGHT);
    prop_add_ring(prop, 160, 240, 0, 100, yellow);
    for (size_t x = 100; x <= 220; x += 30)
        prop_add_strand(prop, (float)x, 90, 200, 3, yellow);
    g_autoptr(MattingImage) photo =
        studio_shoot(&(Studio){screens[0], .noise = 1.5f, .quality = 92}, prop);
    g_autoptr(MattingResult) result = solve(photo, NULL, "method=screen");
    for (size_t x = 100; x <= 220; x += 30)
        ck_assert_float_ge(studio_strand_alpha(result->alpha, (float)x, 95, 135), 0.9f);
}
END_TEST

START_TEST(a_green_colour_is_keyed_like_green)
{
    g_autoptr(Scene) scene = shoot(screens[0]);
    g_autoptr(MattingResult) named = solve(scene->photo, NULL, "method=screen screen-colour=green");
    g_autoptr(MattingResult) picked =
        solve(scene->photo, NULL, "method=screen screen-colour=#2ab545");
    ck_assert_double_eq(measure_matte(picked->alpha, named->alpha, NULL).worst, 0);
}
END_TEST

START_TEST(memory_estimate_is_near_what_is_used)
{
    const MattingImage photo = {6000, 4000, NULL};
    g_autoptr(MattingOptions) options = solve_options("method=screen threads=2");
    g_autoptr(MattingJob) job = matting_job_new(&photo, options);
    /* The linear photo, the trimap and α alone take 21 bytes a pixel. */
    ck_assert_double_eq_tol(matting_screen_memory(job) / 24e6, 28, 7);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_screen_needs_no_hints_and_leaves_no_colour, 0,
                        G_N_ELEMENTS(screens));
    tcase_add_test(tests, memory_estimate_is_near_what_is_used);
    tcase_add_test(tests, hints_override_the_key);
    tcase_add_test(tests, a_missing_screen_is_explained);
    tcase_add_loop_test(tests, creases_are_background, 0, 4);
    tcase_add_loop_test(tests, a_pale_subject_with_a_cast_is_opaque, 0, 2);
    tcase_add_loop_test(tests, strands_of_any_other_hue_are_opaque, 0, 2);
    tcase_add_test(tests, thin_strands_of_the_subjects_colour_are_opaque);
    tcase_add_test(tests, a_green_colour_is_keyed_like_green);
}
