/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/pixel.h"

static float step_value(size_t step)
{
    return (float)step / MATTING_CURVE_STEPS;
}

void matting_curve_init_to_linear(MattingCurve *curve)
{
    for (size_t i = 0; i < G_N_ELEMENTS(curve->values); i++)
        curve->values[i] = matting_srgb_to_linear(step_value(i));
}

void matting_curve_init_to_srgb(MattingCurve *curve)
{
    for (size_t i = 0; i < G_N_ELEMENTS(curve->values); i++)
        curve->values[i] = matting_linear_to_srgb(step_value(i));
}

void matting_curve_init_power(MattingCurve *curve, float power)
{
    for (size_t i = 0; i < G_N_ELEMENTS(curve->values); i++)
        curve->values[i] = powf(step_value(i), power);
}

MattingImage *matting_curve_image(const MattingCurve *curve, const MattingImage *image,
                                  GError **error)
{
    MattingImage *mapped = matting_image_new(image->width, image->height, error);
    if (!mapped)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < image->width * image->height; i++)
        mapped->pixels[i] = matting_curve_pixel(curve, image->pixels[i]);
    return mapped;
}
