/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fits solver/automatic/fitted.c on every second camera and studio photo, and prints it. */
#include "automatic/automatic.h"
#include "bench/cases.h"
#include "fit/blend.h"
#include "fit/regression.h"
#include "hints/scale.h"
#include "support/camera.h"
#include "support/gestures.h"
#include "support/measure.h"
#include "support/picture.h"
#include "support/scene.h"
#include "support/solve.h"

#include <omp.h>
#include <stdio.h>

enum {
    ROWS_A_PHOTO = 6000
};

typedef struct {
    MattingAutomaticRules rules;
    MattingOptions *options;
    BlendFit drawn, compressed, located, hard_mask, soft_mask;
} Fitting;

static void observe(Fitting *fitting, const MattingJob *job, const MattingPlane *truth,
                    double weight)
{
    BlendFit *fits[] = {&fitting->drawn, &fitting->compressed, &fitting->located,
                        &fitting->hard_mask, &fitting->soft_mask};
    for (size_t i = 0; i < G_N_ELEMENTS(fits); i++) {
        fits[i]->truth = truth;
        fits[i]->weight = (float)weight;
        fits[i]->stride = matting_trimap_count(job->trimap, MATTING_UNKNOWN) / ROWS_A_PHOTO + 1;
    }
    g_autoptr(MattingResult) result = matting_result_new();
    g_assert_true(matting_automatic_run_by(job, &fitting->rules, result, NULL));
}

/* Each photo counts by its mean error. */
static void add_trimap(Fitting *fitting, const MattingImage *photo, const MattingTrimap *trimap,
                       const MattingPlane *truth, double weight)
{
    const MattingJob job = {.photo = photo, .trimap = trimap, .options = fitting->options};
    observe(fitting, &job, truth, weight / (double)matting_trimap_count(trimap, MATTING_UNKNOWN));
}

/* Each counts by its error over closed-form matting's, or the easy ones would be given up. */
static void add_lossless(Fitting *fitting, const MattingImage *photo, const MattingTrimap *trimap,
                         const MattingPlane *truth, double weight)
{
    g_autoptr(MattingResult) plain = solve(photo, trimap, "method=closed-form");
    add_trimap(fitting, photo, trimap, truth,
               weight * 0.05 / measure_matte(plain->alpha, truth, trimap).mean);
}

/* Each counts by its error over the mask's own. */
static void add_mask(Fitting *fitting, const MattingImage *photo, MattingPlane *owned,
                     const MattingPlane *truth, double weight)
{
    g_autoptr(MattingPlane) mask = owned;
    MattingJob job = {.photo = photo,
                      .options = fitting->options,
                      .outline = mask,
                      .location = &(MattingLocation){.kind = MATTING_HINTS_OUTLINE}};
    g_autoptr(MattingTrimap) trimap = matting_job_trimap(&job, NULL);
    job.trimap = trimap;
    observe(fitting, &job, truth, weight / measure_matte(mask, truth, NULL).sad);
}

/* No photo has a broad veil, and nothing else would keep the rules from hardening one. */
static void add_scenes(Fitting *fitting)
{
    for (guint32 seed = 101; seed <= 106; seed++) {
        const size_t width = 160 * (size_t)(2 + seed % 3), height = 3 * width / 4;
        g_autoptr(Scene) scene = scene_new(width, height, seed);
        g_autoptr(MattingPlane) veil = scene_smoke(width, height, seed);
        g_autoptr(MattingTrimap) trimap = scene_trimap(veil, 4);
        g_autoptr(MattingImage) photo =
            scene_composite(scene->foreground, scene->background, veil, 1, seed);
        add_trimap(fitting, photo, trimap, veil, 0.3);
        g_autoptr(MattingImage) jpeg = picture_compress(photo, 90);
        add_trimap(fitting, jpeg, trimap, veil, 0.1);
        add_lossless(fitting, scene->photo, scene->trimap, scene->alpha, 0.5);
    }
}

static void fit_drawn(Fitting *fitting, const GArray *cameras, const char *folder)
{
    blend_fit_start(&fitting->drawn, &fitting->rules.drawn);
    blend_fit_start(&fitting->compressed, &fitting->rules.compressed);
    for (guint i = 0; i < cameras->len; i++) {
        const CameraPhoto *camera = &g_array_index(cameras, CameraPhoto, i);
        if (camera->is_held_out)
            continue;
        g_autoptr(MattingImage) photo = camera_load_photo(camera);
        g_autoptr(MattingTrimap) trimap = camera_load_trimap(camera, "trimap");
        g_autoptr(MattingPlane) truth = camera_load_plane(camera, "truth");
        add_trimap(fitting, photo, trimap, truth, 1);
    }
    for (unsigned width = 1; width <= 2; width++) {
        g_autoptr(GPtrArray) cases = cases_load(folder, width);
        for (guint i = 0; i < cases->len; i += 2) {
            const Case *one = cases->pdata[i];
            add_lossless(fitting, one->photo, one->trimap, one->truth, 1);
            g_autoptr(MattingImage) jpeg = width == 1 ? picture_compress(one->photo, 85) : NULL;
            if (jpeg)
                add_trimap(fitting, jpeg, one->trimap, one->truth, 0.5);
        }
    }
    add_scenes(fitting);
    blend_fit_finish(&fitting->drawn, &fitting->rules.drawn);
    blend_fit_finish(&fitting->compressed, &fitting->rules.compressed);
}

static void add_lasso(Fitting *fitting, const MattingImage *photo, const MattingPlane *truth,
                      guint32 seed)
{
    g_autoptr(MattingPlane) lasso = gesture_lasso(truth, 0.02f, 0.06f, seed);
    MattingJob job = {.photo = photo, .options = fitting->options, .outline = lasso};
    g_autoptr(MattingLocator) locator = matting_locator_new(photo, lasso);
    g_autoptr(MattingLocation) location = matting_locator_find(locator, &job, NULL);
    job.location = location;
    g_autoptr(MattingTrimap) trimap = matting_job_trimap(&job, NULL);
    job.trimap = trimap;
    observe(fitting, &job, truth, 1 / (double)(photo->width * photo->height));
}

static void fit_located(Fitting *fitting, const GArray *cameras, const char *folder)
{
    fitting->rules.located = fitting->rules.compressed;
    blend_fit_start(&fitting->located, &fitting->rules.located);
    for (guint i = 0; i < cameras->len; i++) {
        const CameraPhoto *camera = &g_array_index(cameras, CameraPhoto, i);
        if (camera->is_held_out)
            continue;
        g_autoptr(MattingImage) photo = camera_load_photo(camera);
        g_autoptr(MattingPlane) truth = camera_load_plane(camera, "truth");
        add_lasso(fitting, photo, truth, i);
    }
    g_autoptr(GPtrArray) cases = cases_load(folder, 1);
    for (guint i = 0; i < cases->len; i += 2)
        add_lasso(fitting, ((const Case *)cases->pdata[i])->photo,
                  ((const Case *)cases->pdata[i])->truth, i);
    blend_fit_finish(&fitting->located, &fitting->rules.located);
}

static void fit_prior(Fitting *fitting, const GArray *cameras, const char *folder)
{
    blend_fit_start(&fitting->hard_mask, &fitting->rules.hard_mask);
    blend_fit_start(&fitting->soft_mask, &fitting->rules.soft_mask);
    for (guint i = 0, networks = 0; i < cameras->len; i++) {
        const CameraPhoto *camera = &g_array_index(cameras, CameraPhoto, i);
        if (camera->is_held_out)
            continue;
        g_autoptr(MattingImage) photo = camera_load_photo(camera);
        g_autoptr(MattingPlane) truth = camera_load_plane(camera, "truth");
        g_autoptr(MattingPlane) network = camera_load_plane(camera, "network");
        if (network && networks++ % 2 == 0)
            add_mask(fitting, photo,
                     matting_plane_scale(network, photo->width, photo->height, NULL), truth, 8);
        add_mask(fitting, photo, gesture_small_mask(truth, 320), truth, 1);
        /* A small network is not exact either, and a large one may be. */
        g_autoptr(MattingPlane) astray = gesture_lasso(truth, -0.004f, 0.004f, i);
        add_mask(fitting, photo,
                 i / 2 % 2 ? gesture_small_mask(astray, 320) : gesture_small_mask(truth, 800),
                 truth, i / 2 % 2 ? 1 : 0.5);
        add_mask(fitting, photo,
                 i / 2 % 2 ? gesture_selection(truth, 8) : gesture_lasso(truth, -0.006f, 0.006f, i),
                 truth, 1);
        add_mask(fitting, photo, gesture_selection(truth, i / 2 % 2 ? 1.5f : 4), truth, 0.8);
    }
    g_autoptr(GPtrArray) cases = cases_load(folder, 1);
    for (guint i = 0; i < cases->len; i += 2) {
        const Case *one = cases->pdata[i];
        add_mask(fitting, one->photo, gesture_selection(one->truth, 6), one->truth, 4);
        add_mask(fitting, one->photo, gesture_small_mask(one->truth, 320), one->truth, 0.5);
    }
    blend_fit_finish(&fitting->hard_mask, &fitting->rules.hard_mask);
    blend_fit_finish(&fitting->soft_mask, &fitting->rules.soft_mask);
}

int main(int argc, char **argv)
{
    const char *folder = argc > 1 ? argv[1] : "";
    g_autoptr(GArray) cameras = camera_list(folder);
    g_autoptr(MattingOptions) options = solve_options("levels=1");
    omp_set_num_threads(1);

    /* To begin with, the step is on a softened α, and the sum is α itself. */
    const MattingBlend start = {
        .step.weights = {0, 0, 10}, .sum.weights = {0.5f, 1}, .choice.weights = {-1}};
    Fitting fitting = {.rules = {start, start, start, start, start}, .options = options};
    fit_drawn(&fitting, cameras, folder);
    fit_located(&fitting, cameras, folder);
    fit_prior(&fitting, cameras, folder);

    regression_print_heading("automatic", "MattingAutomaticRules");
    blend_print(&fitting.rules.drawn, "drawn");
    blend_print(&fitting.rules.compressed, "compressed");
    blend_print(&fitting.rules.located, "located");
    blend_print(&fitting.rules.hard_mask, "hard_mask");
    blend_print(&fitting.rules.soft_mask, "soft_mask");
    puts("};");
    return 0;
}
