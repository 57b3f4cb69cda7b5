/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pixels as vectors, and the sRGB curve. */
#pragma once

#include "core/vector.h"
#include "matting.h"

MATTING_INLINE Float4 matting_pixel_vector(MattingPixel pixel)
{
    return (Float4){pixel.r, pixel.g, pixel.b, pixel.a};
}

MATTING_INLINE MattingPixel matting_vector_pixel(Float4 vector)
{
    return (MattingPixel){vector[0], vector[1], vector[2], vector[3]};
}

/* Over the three colours alone. */
MATTING_INLINE float matting_colour_dot(Float4 u, Float4 v)
{
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

MATTING_INLINE float matting_colour_distance2(Float4 u, Float4 v)
{
    return matting_colour_dot(u - v, u - v);
}

MATTING_INLINE float matting_srgb_to_linear(float value)
{
    return value <= 0.04045f ? value / 12.92f : powf((value + 0.055f) / 1.055f, 2.4f);
}

MATTING_INLINE float matting_linear_to_srgb(float value)
{
    return value <= 0.0031308f ? value * 12.92f : 1.055f * powf(value, 1 / 2.4f) - 0.055f;
}

enum {
    MATTING_CURVE_STEPS = 4096
};

/* A tone curve on 0..1 as a table, for loops where powf() would take most of the time. */
typedef struct {
    float values[MATTING_CURVE_STEPS + 2];
} MattingCurve;

void matting_curve_init_to_linear(MattingCurve *curve);
void matting_curve_init_to_srgb(MattingCurve *curve);
void matting_curve_init_power(MattingCurve *curve, float power);

MATTING_INLINE float matting_curve_value(const MattingCurve *curve, float value)
{
    const float position = matting_clamp_unit(value) * MATTING_CURVE_STEPS;
    const int step = (int)position;
    const float *ends = curve->values + step;
    return ends[0] + (position - (float)step) * (ends[1] - ends[0]);
}

/* Leaves the opacity alone. */
MATTING_INLINE MattingPixel matting_curve_pixel(const MattingCurve *curve, MattingPixel pixel)
{
    return (MattingPixel){matting_curve_value(curve, pixel.r), matting_curve_value(curve, pixel.g),
                          matting_curve_value(curve, pixel.b), pixel.a};
}

MattingImage *matting_curve_image(const MattingCurve *curve, const MattingImage *image,
                                  GError **error);
