/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Levin et al.'s experiment (section 5, figure 6): one colour is laid through a smoke matte and a
 * disc over many crops of background, and each method's error is set against their roughness. */
#include "bench/peers.h"
#include "core/pixel.h"
#include "support/measure.h"
#include "support/scene.h"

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

/* Mixes the values as they are encoded, as the paper does. Gives the background's mean gradient. */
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
            g_autofree char *options = g_strconcat("method=", methods[m], NULL);
            g_autoptr(MattingPlane) alpha = run_solver(&one, options).alpha;
            crops[i].errors[m] = measure_matte(alpha, truth, trimap).mean;
        }
    }
    print_bins(name, crops);
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) sources = cases_load(argc > 1 ? argv[1] : NULL, 1);
    printf("\nMean error in the unknown pixels, over %d crops in %d equal bins of the background's "
           "gradient, in 8-bit levels a pixel.\n\n",
           CROPS, BINS);
    printf("| matte | gradient | %s | %s | %s |\n|---|---:|---:|---:|---:|\n", methods[0],
           methods[1], methods[2]);
    run_matte("smoke", sources);
    run_matte("disc", sources);
    return 0;
}
