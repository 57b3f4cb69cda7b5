/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The benchmark's subjects, laid in linear light over noisy, unevenly lit screens. */
#include "bench/peers.h"
#include "bench/subject.h"
#include "core/pixel.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"

#include <stdio.h>

static const float FALL_OFF = 0.2f, NOISE_LEVELS = 2;
/* A subject wears the screen's colour if that channel leads by so much in so many of its pixels. */
static const float WORN_LEAD = 0.04f, WORN_SHARE = 0.01f;

static const struct {
    const char *name;
    MattingPixel colour;
} screens[] = {{"green", {0.15f, 0.75f, 0.25f, 1}}, {"blue", {0.1f, 0.25f, 0.8f, 1}}};

static MattingImage *shoot(const MattingResult *subject, MattingPixel colour)
{
    const size_t width = subject->alpha->width, height = subject->alpha->height;
    g_autoptr(MattingImage) screen = matting_image_new(width, height, NULL);
    for (size_t x = 0; x < width; x++) {
        const float light = 1 - FALL_OFF * (float)x / (float)width;
        Float4 lit = matting_pixel_vector(colour);
        for (int c = 0; c < 3; c++)
            lit[c] = matting_linear_to_srgb(light * matting_srgb_to_linear(lit[c]));
        for (size_t y = 0; y < height; y++)
            screen->pixels[y * width + x] = matting_vector_pixel(lit);
    }
    return scene_composite(subject->foreground, screen, subject->alpha, NOISE_LEVELS, 1);
}

static gboolean wears(const Case *one, MattingPixel colour)
{
    size_t opaque = 0, worn = 0;
    for (size_t i = 0; i < one->photo->width * one->photo->height; i++) {
        const MattingPixel pixel = one->photo->pixels[i];
        const float lead =
            colour.g > colour.b ? pixel.g - MAX(pixel.r, pixel.b) : pixel.b - MAX(pixel.r, pixel.g);
        opaque += one->truth->values[i] == 1;
        worn += one->truth->values[i] == 1 && lead > WORN_LEAD;
    }
    return (float)worn > WORN_SHARE * (float)opaque;
}

static void print_accuracy(const GPtrArray *cases, const char *name, MattingPixel colour)
{
    size_t count = 0;
    double sum = 0, worst = 0, seconds = 0;
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        if (wears(one, colour))
            continue;
        g_autoptr(MattingResult) subject =
            subject_unmix(one->photo, one->truth, MATTING_MIX_LINEAR);
        g_autoptr(MattingImage) photo = shoot(subject, colour);
        const double start = measure_seconds();
        g_autoptr(MattingResult) result = solve(photo, NULL, "method=screen");
        seconds += measure_seconds() - start;
        const double error = measure_matte(result->alpha, one->truth, NULL).mean;
        sum += error;
        worst = MAX(worst, error);
        count++;
    }
    printf("| %s | %zu of %u | %.4f | %.4f | %.3f |\n", name, count, cases->len,
           sum / (double)count, worst, seconds / (double)count);
}

static void print_speed(const Case *one)
{
    g_autoptr(MattingResult) subject = subject_unmix(one->photo, one->truth, MATTING_MIX_LINEAR);
    g_autoptr(MattingImage) photo = shoot(subject, screens[0].colour);
    const Case small = {one->name, photo, one->trimap, one->truth};
    g_autoptr(Case) large = case_enlarge(&small, 6000, 4000);
    printf("\n| 24 MP, enlarged | seconds | MB |\n|---|---|---|\n");
    const char *const runs[] = {"method=screen", "method=screen output=cutout"};
    for (size_t i = 0; i < G_N_ELEMENTS(runs); i++) {
        Run run = run_start();
        g_autoptr(MattingResult) result = solve(large->photo, NULL, runs[i]);
        run_stop(&run);
        printf("| `%s` | %.2f | %.0f |\n", runs[i], run.seconds, run.megabytes);
    }
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) cases = cases_load(argc > 1 ? argv[1] : NULL, 1);
    printf("| screen | subjects | mean alpha error (target 0.01) | worst subject | seconds |\n"
           "|---|---|---|---|---|\n");
    for (size_t i = 0; i < G_N_ELEMENTS(screens); i++)
        print_accuracy(cases, screens[i].name, screens[i].colour);

    print_speed(cases->pdata[0]);
    return 0;
}
