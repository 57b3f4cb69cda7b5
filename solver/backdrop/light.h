/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How a backdrop is lit, apart from what shades it: a smooth surface over the whole photo. */
#pragma once

#include "registration/exposure.h"

/* What a pixel's place says of it. */
typedef enum {
    MATTING_LIGHT_IGNORED = MATTING_FOREGROUND,
    MATTING_LIGHT_POSSIBLE = MATTING_UNKNOWN,    /* it is the backdrop if it fits */
    MATTING_LIGHT_BACKDROP = MATTING_BACKGROUND, /* it is the backdrop, though perhaps in shadow */
} MattingLightRole;

/* Fits the upper envelope of a small sRGB picture, whose pixels have those MattingLightRoles. In
 * the result, `a` is how well each pixel fits, from 0 to 1. */
MattingImage *matting_light_fit(const MattingImage *picture, const MattingTrimap *roles,
                                GError **error);

/* A change of colour, split into what more or less light explains and the rest. */
typedef struct {
    float shade;      /* as a share of the light: -1 is black */
    float brightness; /* the same as a signed distance in sRGB */
    float tint;       /* the distance that is left */
} MattingChange;

MATTING_INLINE MattingChange matting_change_of(Float4 change, Float4 light)
{
    const Float4 axis = light + MATTING_SRGB_OFFSET;
    const float length2 = matting_colour_dot(axis, axis);
    const float shade = matting_colour_dot(change, axis) / length2;
    return (MattingChange){shade, shade * sqrtf(length2),
                           sqrtf(matting_colour_distance2(change, shade * axis))};
}

/* Of a colour in linear light. */
MATTING_INLINE float matting_luminance(Float4 colour)
{
    return matting_colour_dot(colour, (Float4){0.2126f, 0.7152f, 0.0722f});
}
