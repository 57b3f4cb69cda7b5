/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rough α is enlarged, and the matting Laplacian gives it the photo's own detail. */
#include "backdrop/paper-matte.h"

#include "closed-form/polish.h"
#include "core/between.h"
#include "core/memory.h"
#include "regions/distance.h"
#include "regions/pieces.h"

#include <glib/gi18n-lib.h>

/* Beyond these, the rough α is sure, if that far from the edge in its own pixels. */
static const float CLEAR = 0.15f, OPAQUE = 0.9f, OUTER_MARGIN = 1.5f, INNER_MARGIN = 1;
/* The weight of a rough α of full size, and the Laplacian's ε. */
static const float WEIGHT = 0.3f;
static const double EPSILON = 1e-4;
/* α is stretched by this much at each end, so that grain leaves no haze. */
static const float TOE = 0.02f;

static MattingTrimap *mark_sure(const MattingPlane *rough, GError **error)
{
    g_autoptr(MattingTrimap) marks = matting_plane_threshold(rough, 0.5f, error);
    g_autoptr(MattingTrimap) any = marks ? matting_plane_threshold(rough, CLEAR, error) : NULL;
    g_autoptr(MattingPlane) depth =
        any ? matting_distance_to(marks, MATTING_BACKGROUND, INNER_MARGIN + 1, error) : NULL;
    g_autoptr(MattingPlane) clearance =
        depth ? matting_distance_to(any, MATTING_FOREGROUND, OUTER_MARGIN + 1, error) : NULL;
    if (!clearance)
        return NULL;
    for (size_t i = 0; i < rough->width * rough->height; i++)
        if (depth->values[i] <= INNER_MARGIN || rough->values[i] < OPAQUE)
            marks->marks[i] =
                clearance->values[i] > OUTER_MARGIN ? MATTING_BACKGROUND : MATTING_UNKNOWN;
    return g_steal_pointer(&marks);
}

typedef struct {
    const MattingPlane *rough;
    const MattingTrimap *sure, *hints;
    size_t factor;
    MattingTrimap *trimap;
    MattingPlane *alpha, *weight;
} Enlargement;

static void enlarge_row(const Enlargement *work, size_t y)
{
    const size_t width = work->trimap->width, factor = work->factor, first = y * width;
    guint8 *marks = work->trimap->marks + first;
    for (size_t u = 0; u < work->sure->width; u++)
        memset(marks + u * factor, work->sure->marks[y / factor * work->sure->width + u],
               MIN(factor, width - u * factor));
    for (size_t x = 0; work->hints && x < width; x++)
        if (work->hints->marks[first + x] != MATTING_UNKNOWN)
            marks[x] = work->hints->marks[first + x];

    /* The more it is enlarged, the less the rough α knows of each pixel. */
    const float scale = 1 / (float)factor, weight = WEIGHT * scale * scale * scale * scale;
    const MattingBetween rows = matting_between(y, scale, work->rough->height);
    for (size_t x = 0; x < width; x++)
        if (marks[x] == MATTING_FOREGROUND) {
            work->alpha->values[first + x] = 1;
        } else if (marks[x] == MATTING_UNKNOWN) {
            work->alpha->values[first + x] = matting_plane_between(
                work->rough, matting_between(x, scale, work->rough->width), rows);
            work->weight->values[first + x] = weight;
        }
}

static gboolean check_trimap(const MattingTrimap *trimap, GError **error)
{
    const size_t n_pixels = trimap->width * trimap->height;
    if (memchr(trimap->marks, MATTING_FOREGROUND, n_pixels) &&
        memchr(trimap->marks, MATTING_BACKGROUND, n_pixels))
        return TRUE;
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("No subject could be told from the backdrop. Paint white on the subject "
                          "and black on the backdrop, and use the automatic method."));
    return FALSE;
}

MattingPlane *matting_paper_matte(const MattingJob *job, const MattingPlane *rough, size_t factor,
                                  GError **error)
{
    const size_t width = job->photo->width, height = job->photo->height;
    g_autoptr(MattingTrimap) sure = mark_sure(rough, error);
    g_autoptr(MattingTrimap) trimap = matting_trimap_new(width, height, error);
    g_autoptr(MattingPlane) alpha = matting_plane_new(width, height, error);
    g_autoptr(MattingPlane) weight = matting_plane_new(width, height, error);
    if (!sure || !trimap || !alpha || !weight)
        return NULL;
    const Enlargement work = {rough, sure, job->trimap, factor, trimap, alpha, weight};
#pragma omp parallel for schedule(dynamic, 64)
    for (size_t y = 0; y < height; y++)
        enlarge_row(&work, y);
    if (!check_trimap(trimap, error) ||
        !matting_check_memory(matting_polish_memory(job->photo), error) ||
        !matting_polish(&(MattingPolish){job->photo, trimap, weight, EPSILON}, alpha, job->progress,
                        error))
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < width * height; i++)
        if (trimap->marks[i] == MATTING_UNKNOWN)
            alpha->values[i] = matting_clamp_unit((alpha->values[i] - TOE) / (1 - 2 * TOE));
    return g_steal_pointer(&alpha);
}

/* The solver's share is held against what is free once the small copy's arrays are gone. */
double matting_paper_matte_memory(const MattingJob *job)
{
    const double pixels = (double)job->photo->width * (double)job->photo->height;
    return pixels * (2 * sizeof(float) + 1);
}
