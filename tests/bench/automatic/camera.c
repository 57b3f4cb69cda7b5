/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The default method on camera photos, on JPEG files, and on other tools' masks. */
#include "support/camera.h"
#include "bench/cases.h"
#include "hints/scale.h"
#include "support/gestures.h"
#include "support/measure.h"
#include "support/picture.h"
#include "support/solve.h"

#include <stdio.h>

typedef struct {
    CameraMeans ratios;
    double worst;
} Refining;

static double mean_error(const MattingImage *photo, const MattingTrimap *trimap,
                         const MattingPlane *truth, const char *options)
{
    g_autoptr(MattingResult) result = solve(photo, trimap, options);
    return measure_matte(result->alpha, truth, trimap).mean;
}

static void refine(Refining *refining, const CameraPhoto *camera, const MattingImage *photo,
                   MattingPlane *owned, const MattingPlane *truth)
{
    g_autoptr(MattingPlane) mask = owned;
    g_autoptr(GError) error = NULL;
    g_autoptr(MattingResult) result = solve_gesture(photo, NULL, mask, "", &error);
    g_assert_no_error(error);
    const double ratio =
        measure_matte(result->alpha, truth, NULL).sad / measure_matte(mask, truth, NULL).sad;
    camera_means_add(&refining->ratios, camera, ratio);
    refining->worst = MAX(refining->worst, ratio);
}

static void print_refining(const Refining *refining, const char *what)
{
    g_autofree char *title =
        g_strdup_printf("%s: error ÷ its own (worst %.2f)", what, refining->worst);
    camera_means_print(&refining->ratios, title);
}

static void print_cameras(const char *folder)
{
    g_autoptr(GArray) photos = camera_list(folder);
    CameraMeans automatic = {0}, closed_form = {0};
    Refining networks = {0}, small = {0}, selections = {0};
    for (guint i = 0, n_networks = 0; i < photos->len; i++) {
        const CameraPhoto *camera = &g_array_index(photos, CameraPhoto, i);
        g_autoptr(MattingImage) photo = camera_load_photo(camera);
        g_autoptr(MattingPlane) truth = camera_load_plane(camera, "truth");
        g_autoptr(MattingTrimap) trimap = camera_load_trimap(camera, "trimap");
        camera_means_add(&automatic, camera, mean_error(photo, trimap, truth, ""));
        camera_means_add(&closed_form, camera,
                         mean_error(photo, trimap, truth, "method=closed-form"));
        refine(&small, camera, photo, gesture_small_mask(truth, 320), truth);
        refine(&selections, camera, photo, gesture_selection(truth, 8), truth);

        g_autoptr(MattingPlane) network = camera_load_plane(camera, "network");
        if (!network)
            continue;
        /* Only some photos have one, so these have halves of their own. */
        CameraPhoto counted = *camera;
        counted.is_held_out |= n_networks++ % 2 == 1;
        refine(&networks, &counted, photo,
               matting_plane_scale(network, photo->width, photo->height, NULL), truth);
    }
    camera_means_print_heading("hints");
    camera_means_print(&automatic, "trimap: mean error");
    camera_means_print(&closed_form, "the same, closed-form");
    print_refining(&networks, "IS-Net's mask");
    print_refining(&small, "soft mask of 320×320");
    print_refining(&selections, "rough selection");
}

static void print_studio(const char *folder, const char *title, unsigned trimap, int quality)
{
    g_autoptr(GPtrArray) cases = cases_load(folder, trimap);
    double sums[2] = {0}, counts[2] = {0};
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        g_autoptr(MattingImage) jpeg = quality ? picture_compress(one->photo, quality) : NULL;
        g_autoptr(MattingResult) result = solve(jpeg ? jpeg : one->photo, one->trimap, "");
        sums[i % 2] += measure_matte(result->alpha, one->truth, one->trimap).sad;
        counts[i % 2]++;
    }
    printf("| %s | %.2f | %.2f | %.2f |\n", title, (sums[0] + sums[1]) / cases->len,
           sums[0] / counts[0], sums[1] / counts[1]);
}

int main(int argc, char **argv)
{
    const char *folder = argc > 1 ? argv[1] : NULL;
    puts("| studio photos | SAD | fitted half | other half |\n|---|--:|--:|--:|");
    print_studio(folder, "tight trimap", 1, 0);
    print_studio(folder, "wide trimap", 2, 0);
    print_studio(folder, "tight trimap, JPEG 85", 1, 85);
    print_cameras(folder);
    return 0;
}
