/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plane projective maps. Pixel (i, j) covers the unit square whose centre is (i + ½, j + ½), so
 * the coordinates of a smaller copy differ only by a factor. */
#pragma once

#include "core/vector.h"
#include "matting.h"

typedef struct {
    float x, y;
} MattingPoint;

typedef struct {
    MattingPoint from, to;
} MattingMatch;

typedef struct {
    double m[3][3];
} MattingHomography;

enum {
    MATTING_HOMOGRAPHY_FREEDOMS = 8
};

/* Normal equations for the change from the identity, in coordinates of about unit size. */
typedef struct {
    double matrix[MATTING_HOMOGRAPHY_FREEDOMS][MATTING_HOMOGRAPHY_FREEDOMS];
    double right[MATTING_HOMOGRAPHY_FREEDOMS];
    MattingPoint centre;
    double radius;
} MattingHomographyFit;

/* What is known of one point's motion d: it costs dᵀ [xx xy; xy yy] d − 2 dᵀ [x; y]. */
typedef struct {
    float xx, xy, yy, x, y;
} MattingPull;

MATTING_INLINE MattingPoint matting_pixel_centre(size_t x, size_t y)
{
    return (MattingPoint){(float)(int)x + 0.5f, (float)(int)y + 0.5f};
}

MATTING_INLINE MattingPoint matting_point_scale(MattingPoint point, float factor)
{
    return (MattingPoint){point.x * factor, point.y * factor};
}

MATTING_INLINE float matting_point_distance(MattingPoint p, MattingPoint q)
{
    return sqrtf((p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y));
}

MATTING_INLINE MattingPoint matting_homography_apply(const MattingHomography *h, MattingPoint p)
{
    const double scale = 1 / (h->m[2][0] * p.x + h->m[2][1] * p.y + h->m[2][2]);
    return (MattingPoint){(float)(scale * (h->m[0][0] * p.x + h->m[0][1] * p.y + h->m[0][2])),
                          (float)(scale * (h->m[1][0] * p.x + h->m[1][1] * p.y + h->m[1][2]))};
}

MattingHomography matting_homography_shift(double x, double y);
/* `first`, and then `second`. */
MattingHomography matting_homography_chain(MattingHomography first, MattingHomography second);
MattingHomography matting_homography_invert(MattingHomography h);
/* The same map between two pictures that are both enlarged by `factor`. */
MattingHomography matting_homography_scale(MattingHomography h, double factor);
/* Whether a hand could have moved a camera so: no part of a picture of that size is flipped, or
 * stretched or squeezed to several times its area. */
gboolean matting_homography_is_plausible(const MattingHomography *h, size_t width, size_t height);

MattingHomographyFit matting_homography_fit_start(size_t width, size_t height);
/* `match` says where the point is thought to go; the pull is on its motion from `match.from`. */
void matting_homography_fit_add(MattingHomographyFit *fit, MattingMatch match, MattingPull pull);
/* What the points leave open stays as rigid as it can; `stiffness` weighs that against a pull. */
MattingHomography matting_homography_fit_solve(MattingHomographyFit fit, double stiffness);
