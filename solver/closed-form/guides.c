/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/guides.h"

#include "closed-form/laplacian.h"
#include "core/shrink.h"
#include "linalg/eigenvectors.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    GUIDE_PIXELS = 70000,
    MAX_GUIDES = 16,
    LEAST_PIXELS = 64,
};

/* With less, specks of a rare colour come before whole regions. */
static const double GUIDE_EPSILON = 1e-4;
/* Added to every eigenvalue, to make the matrix invertible. */
static const float SHIFT = 1e-8f;

static MattingLaplacian *shifted_laplacian(const MattingImage *photo, double epsilon,
                                           MattingProgress progress, GError **error)
{
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(photo->width, photo->height, error);
    if (!trimap)
        return NULL;
    for (size_t i = 0; i < photo->width * photo->height; i++)
        trimap->marks[i] = photo->pixels[i].a > 0 ? MATTING_UNKNOWN : MATTING_BACKGROUND;
    if (matting_trimap_count(trimap, MATTING_UNKNOWN) < LEAST_PIXELS) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                            _("Too little of the photo is visible to make guides. Choose the "
                              "layer that holds the photo."));
        return NULL;
    }
    const MattingLaplacianInput input = {
        .photo = photo, .trimap = trimap, .window = 3, .epsilon = epsilon, .power = 1};
    MattingLaplacian *laplacian = matting_laplacian_new(&input, progress, error);
    for (size_t tile = 0; laplacian && tile < laplacian->stencil.grid.count; tile++)
        matting_tile_add(matting_stencil_ground(&laplacian->stencil, tile), SHIFT,
                         &laplacian->modes[tile].vectors[0]);
    return laplacian;
}

GPtrArray *matting_laplacian_spectrum(const MattingImage *photo, double epsilon, size_t count,
                                      double *values, MattingProgress progress, GError **error)
{
    g_autoptr(MattingLaplacian) laplacian =
        shifted_laplacian(photo, epsilon, matting_progress_part(progress, 0, 0.05), error);
    if (!laplacian)
        return NULL;
    g_autoptr(MattingMultigrid) multigrid = matting_multigrid_new(
        &laplacian->stencil, laplacian->modes, matting_progress_part(progress, 0.05, 0.1), error);
    const MattingEigenproblem problem = {&laplacian->stencil, multigrid, laplacian->modes, count};
    MattingTile *vectors[MAX_GUIDES];
    if (!multigrid || !matting_eigenvectors(problem, values, vectors, &laplacian->arena,
                                            matting_progress_part(progress, 0.1, 1), error))
        return NULL;

    g_autoptr(GPtrArray) planes =
        g_ptr_array_new_with_free_func((GDestroyNotify)matting_plane_free);
    for (size_t k = 0; k < count; k++) {
        MattingPlane *plane = matting_plane_new(photo->width, photo->height, error);
        if (!plane)
            return NULL;
        matting_laplacian_scatter(laplacian, vectors[k], plane);
        g_ptr_array_add(planes, plane);
        values[k] -= SHIFT;
    }
    return g_steal_pointer(&planes);
}

/* A unit vector's values are about 1 / √n. Peaks beyond a few times that are clipped, so that they
 * do not flatten the rest. */
static void stretch_to_unit_range(MattingPlane *plane)
{
    const size_t count = plane->width * plane->height;
    const float limit = 3 / sqrtf((float)count);
    float low = 0, high = 0;
    for (size_t i = 0; i < count; i++) {
        low = CLAMP(plane->values[i], -limit, low);
        high = CLAMP(plane->values[i], high, limit);
    }
    for (size_t i = 0; i < count; i++)
        plane->values[i] = matting_clamp_unit((plane->values[i] - low) / (high - low));
}

GPtrArray *matting_guides_compute(const MattingJob *job, GError **error)
{
    const size_t factor =
        matting_shrink_factor(job->photo->width * job->photo->height, GUIDE_PIXELS);
    g_autoptr(MattingImage) small = matting_image_shrink(job->photo, factor, error);
    if (!small)
        return NULL;
    const double epsilon = matting_options_is_set(job->options, MATTING_KEY_EPSILON)
                               ? matting_options_get(job->options, MATTING_KEY_EPSILON)
                               : GUIDE_EPSILON;
    double values[MAX_GUIDES];
    GPtrArray *guides = matting_laplacian_spectrum(
        small, epsilon, matting_job_count(job, MATTING_KEY_GUIDES), values, job->progress, error);
    for (guint k = 0; guides && k < guides->len; k++)
        stretch_to_unit_range(guides->pdata[k]);
    return guides;
}
