/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Matching the exposure of one picture to another's. */
#pragma once

#include "registration/warp.h"

/* How many terms of the change are fitted. */
typedef enum {
    MATTING_EXPOSURE_GAIN = 1,     /* a factor on each colour's light */
    MATTING_EXPOSURE_LIGHTING = 8, /* and the camera's curve, and slow changes over the picture */
} MattingExposureModel;

/* All zeros changes nothing. */
typedef struct {
    Float4 terms[MATTING_EXPOSURE_LIGHTING];
} MattingExposure;

/* With this added, a factor on the light is a factor on the sRGB value. */
#define MATTING_SRGB_OFFSET 0.055f
#define MATTING_SRGB_POWER 2.4f
/* About the square of the curve's slope, which takes a variance from sRGB to linear light. */
#define MATTING_SRGB_SLOPE2(light) (0.008f + 4.2f * (light))

MATTING_INLINE Float4 matting_exposure_gain(const MattingExposure *exposure, Float4 colour)
{
    return colour + exposure->terms[0] * (colour + MATTING_SRGB_OFFSET);
}

/* A point of a picture, as the lighting terms take it: from -1 to 1 each way. */
MATTING_INLINE MattingPoint matting_exposure_place(const MattingImage *image, MattingPoint point)
{
    return (MattingPoint){2 / (float)(int)image->width * point.x - 1,
                          2 / (float)(int)image->height * point.y - 1};
}

MATTING_INLINE Float4 matting_exposure_apply(const MattingExposure *exposure, Float4 colour,
                                             MattingPoint place)
{
    const Float4 *t = exposure->terms;
    const Float4 lighting =
        place.x * (t[3] + place.x * t[5] + place.y * t[6]) + place.y * (t[4] + place.y * t[7]);
    Float4 changed =
        colour + t[1] + (t[0] + t[2] * colour + lighting) * (colour + MATTING_SRGB_OFFSET);
    /* As the camera would have clipped it. */
#pragma omp simd
    for (size_t c = 0; c < 4; c++)
        changed[c] = changed[c] < 1 ? changed[c] : 1;
    return changed;
}

/* The gain that undoes another. */
MATTING_INLINE MattingExposure matting_exposure_invert_gain(const MattingExposure *exposure)
{
    return (MattingExposure){{1 / (1 + exposure->terms[0]) - 1}};
}

typedef struct {
    const MattingImage *target, *source;
    const MattingWarp *warp;    /* from the target to the source */
    const MattingPlane *hidden; /* where the target is known to show something else, or NULL */
} MattingOverlap;

/* The change that makes the source look like the target, fitted to the largest part of the
 * picture that one change suits. `share`, unless it is NULL, gets the size of that part. */
gboolean matting_match_exposure(const MattingOverlap *overlap, MattingExposureModel model,
                                MattingExposure *exposure, float *share, GError **error);
