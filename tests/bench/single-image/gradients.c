/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Levin et al.'s experiment (section 5, figure 6): one colour is laid through a smoke matte and a
 * disc over many crops of background, and each method's error is set against their roughness. */
#include "bench/cases.h"
#include "core/pixel.h"
#include "support/measure.h"
#include "support/scene.h"
#include "support/solve.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    SIDE = 64,
    CROPS = 500,
    BINS = 10,
};

static const char *const methods[] = {"automatic", "closed-form", "bayesian"};

typedef struct {
    double gradient;
    double errors[G_N_ELEMENTS(methods)];
} Crop;

static MattingPlane *make_matte(gboolean is_smoke)
{
    MattingPlane *matte = matting_plane_new(SIDE, SIDE, NULL);
    for (size_t y = 0; y < SIDE; y++)
        for (size_t x = 0; x < SIDE; x++) {
            const float u = (float)x / SIDE, v = (float)y / SIDE;
            const float radius = hypotf(u - 0.5f, v - 0.5f),
                        wisp = scene_noise(6 * u, 4 * v, 1) - 0.5f;
            const float envelope = (0.42f - radius) / 0.32f;
            matte->values[y * SIDE + x] =
                matting_clamp_unit(is_smoke ? envelope + 5 * wisp * matting_clamp_unit(envelope) *
                                                             matting_clamp_unit(1 - envelope)
                                            : (0.33f - radius) * SIDE / 4);
        }
    return matte;
}

/* Mixes the values as they are encoded, as the paper does, which is a mixing power of 1. Gives the
 * background's mean gradient. */
static double lay_over_crop(const Case *one, const MattingImage *source, GRand *random)
{
    const Float4 foreground = {0.92f, 0.92f, 0.95f, 1};
    const size_t left = g_rand_int(random) % (source->width - SIDE),
                 top = g_rand_int(random) % (source->height - SIDE);
    double gradient = 0;
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
        const MattingPixel *at =
            &source->pixels[(top + i / SIDE) * source->width + left + i % SIDE];
        const Float4 background = matting_pixel_vector(*at);
        const Float4 across = matting_pixel_vector(at[1]) - background,
                     down = matting_pixel_vector(at[source->width]) - background;
        gradient +=
            sqrtf((matting_colour_dot(across, across) + matting_colour_dot(down, down)) / 3);
        one->photo->pixels[i] =
            matting_vector_pixel(background + one->truth->values[i] * (foreground - background));
    }
    return 255 * gradient / (SIDE * SIDE);
}

static int compare_crops(const void *left, const void *right)
{
    const double one = ((const Crop *)left)->gradient, other = ((const Crop *)right)->gradient;
    return (one > other) - (one < other);
}

static void print_bins(const char *name, Crop *crops)
{
    const size_t per_bin = CROPS / BINS;
    qsort(crops, CROPS, sizeof *crops, compare_crops);
    for (const Crop *bin = crops; bin < crops + CROPS; bin += per_bin) {
        Crop sum = {0};
        for (size_t i = 0; i < per_bin; i++) {
            sum.gradient += bin[i].gradient;
            for (size_t m = 0; m < G_N_ELEMENTS(methods); m++)
                sum.errors[m] += bin[i].errors[m];
        }
        printf("| %-5s | %5.2f |", name, sum.gradient / (double)per_bin);
        for (size_t m = 0; m < G_N_ELEMENTS(methods); m++)
            printf(" %.4f |", sum.errors[m] / (double)per_bin);
        putchar('\n');
    }
}

static void run_matte(const char *name, const GPtrArray *sources)
{
    g_autoptr(MattingPlane) truth = make_matte(g_str_equal(name, "smoke"));
    g_autoptr(MattingTrimap) trimap = scene_trimap(truth, 2);
    g_autoptr(MattingImage) photo = matting_image_new(SIDE, SIDE, NULL);
    const Case one = {(char *)name, photo, trimap, truth};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Crop crops[CROPS];
    for (size_t i = 0; i < CROPS; i++) {
        const Case *source = sources->pdata[i % sources->len];
        crops[i].gradient = lay_over_crop(&one, source->photo, random);
        for (size_t m = 0; m < G_N_ELEMENTS(methods); m++) {
            g_autofree char *options = g_strconcat("mixing-power=1 method=", methods[m], NULL);
            g_autoptr(MattingResult) result = solve(photo, trimap, options);
            crops[i].errors[m] = measure_matte(result->alpha, truth, trimap).mean;
        }
    }
    print_bins(name, crops);
}

/* From smooth to rough. */
static GPtrArray *generate_backgrounds(void)
{
    GPtrArray *sources = g_ptr_array_new_with_free_func((GDestroyNotify)case_free);
    for (guint32 seed = 0; seed < BINS; seed++) {
        const float scale = 200 / powf(1.5f, (float)seed);
        g_autoptr(MattingImage) one =
            scene_texture(256, 256, (MattingPixel){0.1f, 0.5f, 0.2f, 1},
                          (MattingPixel){0.4f, 0.6f, 0.9f, 1}, scale, seed);
        g_autoptr(MattingImage) other =
            scene_texture(256, 256, (MattingPixel){0.7f, 0.3f, 0.1f, 1},
                          (MattingPixel){0.8f, 0.7f, 0.4f, 1}, scale, seed + BINS);
        g_autoptr(MattingPlane) share = matting_plane_new(256, 256, NULL);
        for (size_t y = 0; y < 256; y++)
            for (size_t x = 0; x < 256; x++)
                share->values[y * 256 + x] = scene_noise((float)x / scale, (float)y / scale, 99);
        const Case source = {.photo = scene_composite(one, other, share, 0.3f, seed)};
        g_ptr_array_add(sources, g_memdup2(&source, sizeof source));
    }
    return sources;
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) sources = argc > 1 ? cases_load(argv[1], 1) : generate_backgrounds();
    printf("\nMean error in the unknown pixels, over %d crops in %d equal bins of the background's "
           "gradient, in 8-bit levels a pixel.\n\n",
           CROPS, BINS);
    printf("| matte | gradient | %s | %s | %s |\n|---|---:|---:|---:|---:|\n", methods[0],
           methods[1], methods[2]);
    run_matte("smoke", sources);
    run_matte("disc", sources);
    return 0;
}
