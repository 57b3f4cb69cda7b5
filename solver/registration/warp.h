/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The motion of a layer that is nearly flat: p goes to H(p + d(p)), with d smooth and small. */
#pragma once

#include "registration/sample.h"

typedef struct {
    MattingHomography homography;
    /* d, with one value for each square of `spacing` pixels. Both are NULL for a flat layer. */
    MattingPlane *across, *down;
    float spacing;
} MattingWarp;

enum {
    MATTING_POINTS = 16
};

/* Points side by side, for vector code. */
typedef struct {
    float x[MATTING_POINTS], y[MATTING_POINTS];
} MattingPoints;

/* The centres of the pixels from (x, y) to the right. */
MATTING_INLINE MattingPoints matting_points_of_row(size_t x, size_t y)
{
    MattingPoints points;
    for (int i = 0; i < MATTING_POINTS; i++) {
        points.x[i] = (float)((int)x + i) + 0.5f;
        points.y[i] = (float)(int)y + 0.5f;
    }
    return points;
}

MATTING_INLINE MattingPoint matting_points_get(const MattingPoints *points, size_t i)
{
    return (MattingPoint){points->x[i], points->y[i]};
}

MATTING_INLINE MattingPoint matting_warp_correction(const MattingWarp *warp, MattingPoint point)
{
    if (!warp->across)
        return (MattingPoint){0, 0};
    const MattingSpot spot = matting_spot(matting_point_scale(point, 1 / warp->spacing),
                                          warp->across->width, warp->across->height);
    return (MattingPoint){matting_spot_value(spot, warp->across->values),
                          matting_spot_value(spot, warp->down->values)};
}

MATTING_INLINE MattingPoint matting_warp_apply(const MattingWarp *warp, MattingPoint point)
{
    const MattingPoint d = matting_warp_correction(warp, point);
    return matting_homography_apply(&warp->homography,
                                    (MattingPoint){point.x + d.x, point.y + d.y});
}

/* The same for many points, several times faster. */
MattingPoints matting_warp_points(const MattingWarp *warp, const MattingPoints *points);
/* The plane at each point times `scale`, and `outside` beyond its edges. */
void matting_plane_sample_points(const MattingPlane *plane, const MattingPoints *points,
                                 float scale, float outside, float values[MATTING_POINTS]);

/* Gives a flat warp a correction of zero, over a picture of that size. */
gboolean matting_warp_add_correction(MattingWarp *warp, size_t width, size_t height, float spacing,
                                     GError **error);
/* Frees the correction, which leaves the homography. */
void matting_warp_clear(MattingWarp *warp);
/* Makes it the same map between two pictures that are both enlarged by `factor`. */
void matting_warp_scale(MattingWarp *warp, float factor);
/* Replaces `inverse` by the way back from `target`, the picture that `warp` leads to. */
gboolean matting_warp_invert(const MattingWarp *warp, const MattingImage *target,
                             MattingWarp *inverse, GError **error);

/* A plane that lies where `warp` leads, seen from a picture of the size of `like`. */
MattingPlane *matting_warp_plane(const MattingWarp *warp, const MattingPlane *plane,
                                 const MattingImage *like, float outside, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingWarp, matting_warp_clear)
