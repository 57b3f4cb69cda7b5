/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/warp.h"

enum {
    INVERSION_STEPS = 4
};

gboolean matting_warp_add_correction(MattingWarp *warp, size_t width, size_t height, float spacing,
                                     GError **error)
{
    const size_t columns = (size_t)ceilf((float)width / spacing);
    const size_t rows = (size_t)ceilf((float)height / spacing);
    warp->spacing = spacing;
    warp->across = matting_plane_new(columns, rows, error);
    warp->down = warp->across ? matting_plane_new(columns, rows, error) : NULL;
    if (!warp->down)
        matting_warp_clear(warp);
    return warp->down != NULL;
}

void matting_warp_clear(MattingWarp *warp)
{
    g_clear_pointer(&warp->across, matting_plane_free);
    g_clear_pointer(&warp->down, matting_plane_free);
}

void matting_warp_scale(MattingWarp *warp, float factor)
{
    warp->homography = matting_homography_scale(warp->homography, factor);
    warp->spacing *= factor;
    for (size_t i = 0; warp->across && i < warp->across->width * warp->across->height; i++) {
        warp->across->values[i] *= factor;
        warp->down->values[i] *= factor;
    }
}

/* Solves p + d(p) = moved. */
static MattingPoint before_correction(const MattingWarp *warp, MattingPoint moved)
{
    MattingPoint point = moved;
    for (size_t step = 0; step < INVERSION_STEPS; step++) {
        const MattingPoint d = matting_warp_correction(warp, point);
        point = (MattingPoint){moved.x - d.x, moved.y - d.y};
    }
    return point;
}

gboolean matting_warp_invert(const MattingWarp *warp, const MattingImage *target,
                             MattingWarp *inverse, GError **error)
{
    matting_warp_clear(inverse);
    inverse->homography = matting_homography_invert(warp->homography);
    if (!warp->across)
        return TRUE;
    if (!matting_warp_add_correction(inverse, target->width, target->height, warp->spacing, error))
        return FALSE;

    const size_t columns = inverse->across->width;
#pragma omp parallel for
    for (size_t y = 0; y < inverse->across->height; y++)
        for (size_t x = 0; x < columns; x++) {
            const MattingPoint node =
                matting_point_scale(matting_pixel_centre(x, y), warp->spacing);
            const MattingPoint source =
                before_correction(warp, matting_homography_apply(&inverse->homography, node));
            const MattingPoint flat = matting_homography_apply(&warp->homography, source);
            inverse->across->values[y * columns + x] = flat.x - node.x;
            inverse->down->values[y * columns + x] = flat.y - node.y;
        }
    return TRUE;
}

MattingPlane *matting_warp_plane(const MattingWarp *warp, const MattingPlane *plane,
                                 const MattingImage *like, float outside, GError **error)
{
    MattingPlane *seen = matting_plane_new(like->width, like->height, error);
    if (!seen)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < seen->height; y++)
        for (size_t x = 0; x < seen->width; x++) {
            const MattingPoint point = matting_warp_apply(warp, matting_pixel_centre(x, y));
            seen->values[y * seen->width + x] =
                matting_point_is_inside(point, plane->width, plane->height)
                    ? matting_plane_sample(plane, point)
                    : outside;
        }
    return seen;
}
