/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "band/located.h"

#include "band/band.h"
#include "core/copy.h"
#include "core/overlay.h"
#include "core/resample.h"
#include "regions/blur.h"

#include <math.h>

enum {
    BAND_PIXELS = 700000
};

/* As for paint. */
static const float CERTAIN = 0.9f;
/* In the location's pixels. Patches are ragged, and the band keeps each spur as a thin part. */
static const float SMOOTHING = 1;

static MattingTrimap *open_along_outline(const MattingJob *job, const MattingLocation *location,
                                         GError **error)
{
    if (!location->subject)
        return matting_band_open(job->photo, job->outline, job->options, job->progress, error);
    g_autoptr(MattingPlane) mended = matting_plane_copy(job->outline, error);
    if (!mended)
        return NULL;
    matting_plane_lay_over(location->subject, matting_location_part_in(location, job->photo), NULL,
                           mended);
    return matting_band_open(job->photo, mended, job->options, job->progress, error);
}

static MattingTrimap *take_as_marks(const MattingPlane *outline, GError **error)
{
    MattingTrimap *trimap = matting_trimap_new(outline->width, outline->height, error);
    for (size_t i = 0; trimap && i < outline->width * outline->height; i++)
        if (outline->values[i] > 1 - CERTAIN)
            trimap->marks[i] = outline->values[i] < CERTAIN ? MATTING_UNKNOWN : MATTING_FOREGROUND;
    return trimap;
}

static MattingOptions *scale_widths(const MattingOptions *options, double scale)
{
    MattingOptions *scaled = matting_options_copy(options);
    const MattingKey keys[] = {MATTING_KEY_INNER_WIDTH, MATTING_KEY_OUTER_WIDTH};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        matting_options_set(scaled, keys[i], ceil(scale * matting_options_get(options, keys[i])),
                            NULL);
    return scaled;
}

/* What lies outside the part is background. */
static MattingTrimap *enlarge(const MattingTrimap *small, MattingRect part,
                              const MattingImage *photo, GError **error)
{
    MattingTrimap *trimap = matting_trimap_new(photo->width, photo->height, error);
    if (!trimap)
        return NULL;
    g_autofree size_t *columns = g_new(size_t, part.width);
    for (size_t x = 0; x < part.width; x++)
        columns[x] = matting_nearest(x, part.width, small->width);
#pragma omp parallel for
    for (size_t y = 0; y < part.height; y++) {
        const guint8 *from =
            small->marks + matting_nearest(y, part.height, small->height) * small->width;
        guint8 *to = trimap->marks + (part.y + y) * photo->width + part.x;
        for (size_t x = 0; x < part.width; x++)
            to[x] = from[columns[x]];
    }
    return trimap;
}

static gboolean lay_smoothly(const MattingPlane *subject, MattingPlane *mask, GError **error)
{
    matting_plane_lay_over(subject, matting_whole_rect(mask->width, mask->height), NULL, mask);
    if (!matting_plane_blur(mask, SMOOTHING * (float)mask->width / (float)subject->width, error))
        return FALSE;
    for (size_t i = 0; i < mask->width * mask->height; i++)
        mask->values[i] = mask->values[i] > 0.5f;
    return TRUE;
}

/* The located outline is no finer than a small copy, so its band is opened on one too. */
static MattingTrimap *open_around_subject(const MattingJob *job, const MattingLocation *location,
                                          GError **error)
{
    const MattingRect part = matting_location_part_in(location, job->photo);
    const MattingRect size = matting_rect_within(part, BAND_PIXELS);
    g_autoptr(MattingImage) photo =
        matting_image_resample(job->photo, part, size.width, size.height, error);
    g_autoptr(MattingPlane) mask = matting_plane_new(size.width, size.height, error);
    if (!photo || !mask || !lay_smoothly(location->subject, mask, error))
        return NULL;
    g_autoptr(MattingOptions) options =
        scale_widths(job->options, (double)size.width / (double)part.width);
    g_autoptr(MattingTrimap) small = matting_band_open(photo, mask, options, job->progress, error);
    if (small && location->soft) {
        matting_plane_lay_over(location->soft, size, NULL, mask);
        for (size_t i = 0; i < size.width * size.height; i++)
            small->marks[i] = mask->values[i] > 0 ? MATTING_UNKNOWN : small->marks[i];
    }
    return small ? enlarge(small, part, job->photo, error) : NULL;
}

static void obey(const MattingTrimap *marks, MattingTrimap *trimap)
{
    const guint8 *restrict given = marks->marks;
    guint8 *restrict all = trimap->marks;
#pragma omp parallel for simd
    for (size_t i = 0; i < marks->width * marks->height; i++)
        all[i] = given[i] == MATTING_UNKNOWN ? all[i] : given[i];
}

MattingTrimap *matting_band_for_location(const MattingJob *job, const MattingLocation *location,
                                         GError **error)
{
    MattingTrimap *trimap = NULL;
    if (location->kind == MATTING_HINTS_OUTLINE)
        trimap = open_along_outline(job, location, error);
    else if (location->subject)
        trimap = open_around_subject(job, location, error);
    else
        trimap = take_as_marks(job->outline, error);
    if (trimap && job->trimap)
        obey(job->trimap, trimap);
    return trimap;
}
