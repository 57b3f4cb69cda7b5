/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "band/located.h"

#include "band/band.h"
#include "core/between.h"
#include "core/copy.h"
#include "core/resample.h"

enum {
    BAND_PIXELS = 700000
};

/* As for paint. */
static const float CERTAIN = 0.9f;

/* The location's part, in the pixels of a copy of its photo. */
static MattingRect part_in(const MattingLocation *location, const MattingImage *photo)
{
    const MattingRect part = location->part;
    const size_t left = part.x * photo->width / location->width;
    const size_t top = part.y * photo->height / location->height;
    return (MattingRect){
        left, top, matting_divide_up((part.x + part.width) * photo->width, location->width) - left,
        matting_divide_up((part.y + part.height) * photo->height, location->height) - top};
}

/* Stretches the small plane over a part of the large one, but for where it is undecided. */
static void lay_over(const MattingPlane *small, MattingRect part, MattingPlane *large)
{
    const float across = (float)small->width / (float)part.width;
    const float down = (float)small->height / (float)part.height;
#pragma omp parallel for
    for (size_t y = 0; y < part.height; y++) {
        const MattingBetween rows = matting_between(y, down, small->height);
        float *row = large->values + (part.y + y) * large->width + part.x;
        for (size_t x = 0; x < part.width; x++) {
            const float value =
                matting_plane_between(small, matting_between(x, across, small->width), rows);
            row[x] = value == 0.5f ? row[x] : (float)(value > 0.5f);
        }
    }
}

static MattingTrimap *open_along_outline(const MattingJob *job, const MattingLocation *location,
                                         GError **error)
{
    if (!location->subject)
        return matting_band_open(job->photo, job->outline, job->options, job->progress, error);
    g_autoptr(MattingPlane) mended = matting_plane_copy(job->outline, error);
    if (!mended)
        return NULL;
    lay_over(location->subject, part_in(location, job->photo), mended);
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

/* The located outline is no finer than a small copy, so its band is opened on one too. */
static MattingTrimap *open_around_subject(const MattingJob *job, const MattingLocation *location,
                                          GError **error)
{
    const MattingRect part = part_in(location, job->photo);
    const MattingRect size = matting_rect_within(part, BAND_PIXELS);
    g_autoptr(MattingImage) photo =
        matting_image_resample(job->photo, part, size.width, size.height, error);
    g_autoptr(MattingPlane) mask = matting_plane_new(size.width, size.height, error);
    if (!photo || !mask)
        return NULL;
    lay_over(location->subject, size, mask);
    g_autoptr(MattingOptions) options =
        scale_widths(job->options, (double)size.width / (double)part.width);
    g_autoptr(MattingTrimap) small = matting_band_open(photo, mask, options, job->progress, error);
    if (small && location->soft) {
        lay_over(location->soft, size, mask);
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
