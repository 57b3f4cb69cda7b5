/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/paper-trimap.h"

#include "backdrop/openwork.h"
#include "regions/distance.h"

/* In pixels of the small copy: the band on each side of a solid edge. */
static const float MARGIN = 2.5f;
/* How far wisps reach out of the mask, as a share of the root of the picture's area. */
static const float WISP_REACH = 0.04f;
/* Far from any solid part, a pixel is opaque if it has this share of the subject's contrast. */
static const float CORE = 1.15f;

static gboolean is_wisp(const MattingPaperChanges *changes, size_t i)
{
    return matting_paper_sharp(changes, i) + matting_paper_tinted(changes, i) > 0.5f;
}

/* Makes the mask's rim, its openwork and its wisps unknown. */
static gboolean mark_unknown(const MattingPaperChanges *changes, const MattingTrimap *mask,
                             const MattingOpenwork *openwork, MattingTrimap *marks, GError **error)
{
    const float reach = WISP_REACH * sqrtf((float)(mask->width * mask->height));
    g_autoptr(MattingPlane) distance = matting_distance_to(mask, MATTING_FOREGROUND, reach, error);
    if (!distance)
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < mask->width * mask->height; i++)
        if (openwork->depth->values[i] > MARGIN && openwork->zone->marks[i] != MATTING_UNKNOWN)
            marks->marks[i] = MATTING_FOREGROUND;
        else if (distance->values[i] == 0 || (distance->values[i] < reach && is_wisp(changes, i)))
            marks->marks[i] = MATTING_UNKNOWN;
    return TRUE;
}

/* Draws the background back, and gives thin parts and openwork some foreground to go by. */
static gboolean mark_margin_and_cores(const MattingPaperChanges *changes,
                                      const MattingOpenwork *openwork, MattingTrimap *marks,
                                      GError **error)
{
    const float far = 2 * MARGIN + 1;
    g_autoptr(MattingPlane) clearance =
        matting_distance_out_of(marks, MATTING_BACKGROUND, MARGIN, error);
    g_autoptr(MattingPlane) to_solid =
        clearance ? matting_distance_to(marks, MATTING_FOREGROUND, far, error) : NULL;
    if (!to_solid)
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < marks->width * marks->height; i++)
        if (openwork->depth->values[i] > 0 && to_solid->values[i] >= far &&
            changes->size->values[i] > CORE * openwork->contrast->values[i])
            marks->marks[i] = MATTING_FOREGROUND;
        else if (marks->marks[i] == MATTING_BACKGROUND && clearance->values[i] < MARGIN)
            marks->marks[i] = MATTING_UNKNOWN;
    return TRUE;
}

static MattingTrimap *enlarge(const MattingTrimap *small, size_t factor, const MattingJob *job,
                              GError **error)
{
    const size_t width = job->photo->width, height = job->photo->height;
    MattingTrimap *trimap = matting_trimap_new(width, height, error);
    if (!trimap)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++) {
        guint8 *row = trimap->marks + y * width;
        for (size_t u = 0; u < small->width; u++)
            memset(row + u * factor, small->marks[y / factor * small->width + u],
                   MIN(factor, width - u * factor));
        for (size_t x = 0; job->trimap && x < width; x++)
            if (job->trimap->marks[y * width + x] != MATTING_UNKNOWN)
                row[x] = job->trimap->marks[y * width + x];
    }
    return trimap;
}

MattingTrimap *matting_paper_trimap(const MattingPaperChanges *changes, const MattingTrimap *mask,
                                    const MattingJob *job, GError **error)
{
    g_auto(MattingOpenwork) openwork = {0};
    g_autoptr(MattingTrimap) marks = matting_trimap_new(mask->width, mask->height, error);
    if (!marks || !matting_openwork_find(&openwork, changes, mask, error) ||
        !mark_unknown(changes, mask, &openwork, marks, error) ||
        !mark_margin_and_cores(changes, &openwork, marks, error))
        return NULL;
    return enlarge(marks, changes->paper->factor, job, error);
}
