/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/warp.h"

enum {
    INVERSION_STEPS = 4
};

/* As matting_plane_sample(), but in integers narrow enough to be vectorised. */
MATTING_INLINE void interpolate(const MattingPlane *plane, const MattingPoints *points, float scale,
                                float *restrict values)
{
    const int width = (int)plane->width, height = (int)plane->height;
    const float *source = plane->values;
#pragma omp simd
    for (size_t i = 0; i < MATTING_POINTS; i++) {
        const float x = matting_clamp(scale * points->x[i] - 0.5f, 0, (float)(width - 1));
        const float y = matting_clamp(scale * points->y[i] - 0.5f, 0, (float)(height - 1));
        const int column = (int)x, row = (int)y, right = MIN(column + 1, width - 1);
        const int upper = row * width, lower = MIN(row + 1, height - 1) * width;
        const float s = x - (float)column, t = y - (float)row;
        values[i] = (1 - t) * ((1 - s) * source[upper + column] + s * source[upper + right]) +
                    t * ((1 - s) * source[lower + column] + s * source[lower + right]);
    }
}

MATTING_VECTORISED MattingPoints matting_warp_points(const MattingWarp *warp,
                                                     const MattingPoints *points)
{
    MattingPoints moved = {0};
    if (warp->across) {
        interpolate(warp->across, points, 1 / warp->spacing, moved.x);
        interpolate(warp->down, points, 1 / warp->spacing, moved.y);
    }
    float m[3][3];
    for (size_t i = 0; i < 9; i++)
        m[i / 3][i % 3] = (float)warp->homography.m[i / 3][i % 3];
#pragma omp simd
    for (size_t i = 0; i < MATTING_POINTS; i++) {
        const float x = points->x[i] + moved.x[i], y = points->y[i] + moved.y[i];
        const float scale = 1 / (m[2][0] * x + m[2][1] * y + m[2][2]);
        moved.x[i] = scale * (m[0][0] * x + m[0][1] * y + m[0][2]);
        moved.y[i] = scale * (m[1][0] * x + m[1][1] * y + m[1][2]);
    }
    return moved;
}

MATTING_VECTORISED void matting_plane_sample_points(const MattingPlane *plane,
                                                    const MattingPoints *points, float scale,
                                                    float outside, float values[MATTING_POINTS])
{
    interpolate(plane, points, scale, values);
    for (size_t i = 0; i < MATTING_POINTS; i++)
        if (!matting_point_is_inside(matting_point_scale(matting_points_get(points, i), scale),
                                     plane->width, plane->height))
            values[i] = outside;
}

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
        for (size_t x = 0; x < seen->width; x += MATTING_POINTS) {
            const MattingPoints row = matting_points_of_row(x, y),
                                points = matting_warp_points(warp, &row);
            float values[MATTING_POINTS];
            matting_plane_sample_points(plane, &points, 1, outside, values);
            memcpy(seen->values + y * seen->width + x, values,
                   MIN(MATTING_POINTS, seen->width - x) * sizeof *values);
        }
    return seen;
}
