/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/difference-trimap.h"

#include "core/shrink.h"
#include "regions/distance.h"

/* The widths of the band, as shares of the photo's mean side. Faint hair reaches beyond the mask,
 * and all that is plainly there lies within it. */
static const float INNER_WIDTH = 0.03f;
static const float OUTER_WIDTH = 0.012f;
/* How far the mask's edge may be from a crisp edge of the subject. */
static const float EDGE_WIDTH = 0.005f;
static const float LEAST_WIDTH = 3;
/* A part that is thinner than the band keeps a core, from this share of its depth inward. */
static const float CORE_DEPTH = 0.7f;
/* The plate shows through a square whose gradients follow its own this closely. */
static const float SEE_THROUGH_CORRELATION = 0.35f;
static const float SEE_THROUGH_SLOPE = 0.15f;

enum {
    SQUARE = 8 /* in the mask's pixels */
};

static gboolean shows_through(const MattingImage *photo, const MattingImage *background,
                              size_t left, size_t top, size_t step)
{
    const size_t width = photo->width;
    const size_t right = MIN(left + SQUARE * step, width - step);
    const size_t bottom = MIN(top + SQUARE * step, photo->height - step);
    float cc = 0, cb = 0, bb = 0;
    for (size_t y = top; y < bottom; y += step)
        for (size_t x = left; x < right; x += step) {
            const Float4 *c = (const Float4 *)photo->pixels + y * width + x;
            const Float4 *b = (const Float4 *)background->pixels + y * width + x;
            const size_t neighbours[] = {step, step * width};
            for (size_t n = 0; n < G_N_ELEMENTS(neighbours); n++) {
                const Float4 dc = c[neighbours[n]] - *c, db = b[neighbours[n]] - *b;
                /* Each step counts alike, or one edge that the two happen to share would do. */
                const float weight =
                    1 / (matting_colour_dot(dc, dc) + matting_colour_dot(db, db) + 1e-3f);
                cc += weight * matting_colour_dot(dc, dc);
                cb += weight * matting_colour_dot(dc, db);
                bb += weight * matting_colour_dot(db, db);
            }
        }
    return cb > SEE_THROUGH_CORRELATION * sqrtf(cc * bb) && cb > SEE_THROUGH_SLOPE * bb;
}

/* One square alone may follow the plate by chance. */
static gboolean is_see_through(const MattingImage *photo, const MattingImage *background,
                               size_t left, size_t top, size_t step)
{
    const size_t side = SQUARE * step;
    return shows_through(photo, background, left, top, step) &&
           (shows_through(photo, background, left + side, top, step) ||
            shows_through(photo, background, left, top + side, step) ||
            (left > 0 && shows_through(photo, background, left - side, top, step)) ||
            (top > 0 && shows_through(photo, background, left, top - side, step)));
}

/* Foreground for what is plainly solid, unknown for the rest of the mask, and background. */
static MattingTrimap *enlarge_mask(const MattingDifference *difference, const MattingImage *photo,
                                   const MattingImage *background, GError **error)
{
    MattingTrimap *trimap = matting_trimap_new(photo->width, photo->height, error);
    if (!trimap)
        return NULL;
    const MattingPlane *mask = difference->mask;
    const size_t factor = difference->factor, side = SQUARE * factor;
#pragma omp parallel for schedule(dynamic)
    for (size_t top = 0; top < photo->height; top += side)
        for (size_t left = 0; left < photo->width; left += side) {
            const guint8 mark = is_see_through(photo, background, left, top, factor)
                                    ? MATTING_UNKNOWN
                                    : MATTING_FOREGROUND;
            for (size_t y = top; y < MIN(top + side, photo->height); y++)
                for (size_t x = left; x < MIN(left + side, photo->width); x++)
                    if (mask->values[y / factor * mask->width + x / factor] > 0)
                        trimap->marks[y * photo->width + x] = mark;
        }
    return trimap;
}

/* For each square of `side` pixels, the greatest depth in it and in the squares around it. */
static MattingPlane *depths_nearby(const MattingPlane *depth, size_t side, GError **error)
{
    MattingPlane *deepest = matting_plane_new(matting_divide_up(depth->width, side),
                                              matting_divide_up(depth->height, side), error);
    if (!deepest)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < deepest->width * deepest->height; i++) {
        const size_t left = i % deepest->width * side, top = i / deepest->width * side;
        float most = 0;
        for (size_t y = top - MIN(top, side); y < MIN(top + 2 * side, depth->height); y += 2)
            for (size_t x = left - MIN(left, side); x < MIN(left + 2 * side, depth->width); x++)
                most = MAX(most, depth->values[y * depth->width + x]);
        deepest->values[i] = most;
    }
    return deepest;
}

gboolean matting_difference_band(MattingDifferenceBand *band, const MattingDifference *difference,
                                 const MattingJob *job, const MattingImage *background,
                                 GError **error)
{
    const float size = sqrtf((float)(job->photo->width * job->photo->height));
    const float inner = MAX(INNER_WIDTH * size, LEAST_WIDTH);
    const float outer = MAX(OUTER_WIDTH * size, LEAST_WIDTH);
    const float edge = MAX(EDGE_WIDTH * size, LEAST_WIDTH);
    MattingTrimap *trimap = band->trimap = enlarge_mask(difference, job->photo, background, error);
    MattingPlane *depth = band->depth =
        trimap ? matting_distance_to(trimap, MATTING_BACKGROUND, inner / CORE_DEPTH, error) : NULL;
    g_autoptr(MattingPlane) distance =
        depth ? matting_distance_to(trimap, MATTING_FOREGROUND, outer, error) : NULL;
    g_autoptr(MattingPlane) deepest = distance ? depths_nearby(depth, (size_t)inner, error) : NULL;
    if (!deepest)
        return FALSE;
#pragma omp parallel for
    for (size_t y = 0; y < trimap->height; y++)
        for (size_t x = 0, i = y * trimap->width; x < trimap->width; x++, i++) {
            const MattingPoint square =
                matting_point_scale(matting_pixel_centre(x, y), 1 / floorf(inner));
            guint8 *mark = &trimap->marks[i];
            const gboolean is_near =
                *mark == MATTING_BACKGROUND
                    ? distance->values[i] < outer
                    : depth->values[i] < CORE_DEPTH * matting_plane_sample(deepest, square);
            const float solid =
                *mark == MATTING_UNKNOWN ? 0 : depth->values[i] - distance->values[i];
            depth->values[i] = matting_clamp(solid / edge, -1, 1);
            if (job->trimap && job->trimap->marks[i] != MATTING_UNKNOWN)
                *mark = job->trimap->marks[i];
            else if (is_near)
                *mark = MATTING_UNKNOWN;
        }
    return TRUE;
}

void matting_difference_band_clear(MattingDifferenceBand *band)
{
    matting_trimap_free(band->trimap);
    matting_plane_free(band->depth);
}
