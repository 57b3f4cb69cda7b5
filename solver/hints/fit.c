/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/fit.h"

#include "hints/paint.h"
#include "hints/scale.h"
#include "regions/blur.h"

#define SIDE 128.0   /* of the small copies, were they square */
#define REACH 2.5f   /* how far on either side of the edge colours are taken, in their pixels */
#define NOISE 0.004f /* a contrast that says nothing */

enum {
    LEVELS = 8, /* of each channel, in the colours' histogram */
    BINS = LEVELS * LEVELS * LEVELS,
};

static Float4 colour_at(const MattingImage *photo, float x, float y)
{
    const size_t column = (size_t)lrintf(CLAMP(x, 0, (float)(photo->width - 1)));
    const size_t row = (size_t)lrintf(CLAMP(y, 0, (float)(photo->height - 1)));
    return matting_pixel_vector(matting_paint_clip(photo->pixels[row * photo->width + column]));
}

/* From four colours along the edge's normal (dx, dy), two on each side. */
static float share_across(const MattingImage *photo, float x, float y, float dx, float dy)
{
    Float4 colours[4];
    float steps[3];
    for (int k = 0; k < 4; k++) {
        const float along = (float)(2 * k - 3) * REACH;
        colours[k] = colour_at(photo, x + along * dx, y + along * dy);
    }
    for (int k = 0; k < 3; k++)
        steps[k] = NOISE + sqrtf(matting_colour_distance2(colours[k], colours[k + 1]));
    return steps[1] / (steps[1] + (steps[0] + steps[2]) / 2);
}

static float measure_edge(const MattingImage *photo, const MattingPlane *shape)
{
    const size_t width = shape->width;
    double sum = 0, length = 0;
    for (size_t y = 1; y + 1 < shape->height; y++)
        for (size_t x = 1; x + 1 < width; x++) {
            const float *at = shape->values + y * width + x;
            const float dx = at[1] - at[-1], dy = at[width] - *(at - width), slope = hypotf(dx, dy);
            if (slope > 0.01f) {
                const float weight = slope * slope;
                sum += weight * share_across(photo, (float)x, (float)y, dx / slope, dy / slope);
                length += weight;
            }
        }
    return length > 0 ? (float)(sum / length) : 0.5f;
}

static size_t bin_of(MattingPixel pixel)
{
    const Float4 levels = matting_pixel_vector(matting_paint_clip(pixel)) * (LEVELS - 0.01f);
    return ((size_t)levels[0] * LEVELS + (size_t)levels[1]) * LEVELS + (size_t)levels[2];
}

/* The accuracy of the best guess from a colour, with both sides equally likely. */
static float measure_colour(const MattingImage *photo, const MattingPlane *shape)
{
    float counts[BINS][2] = {{0}}, totals[2] = {0}, right = 0;
    for (size_t i = 0; i < shape->width * shape->height; i++) {
        const float certainty = fabsf(shape->values[i] - 0.5f);
        const size_t side = shape->values[i] > 0.5f;
        counts[bin_of(photo->pixels[i])][side] += certainty;
        totals[side] += certainty;
    }
    if (!(totals[0] > 0 && totals[1] > 0))
        return 0.5f;
    for (size_t bin = 0; bin < BINS; bin++)
        right += fmaxf(counts[bin][0] / totals[0], counts[bin][1] / totals[1]);
    return right / 2;
}

gboolean matting_fit_measure(const MattingImage *photo, const MattingPlane *shape, MattingFit *fit,
                             GError **error)
{
    const double scale = SIDE / sqrt((double)photo->width * (double)photo->height);
    const size_t width = (size_t)ceil(scale * (double)photo->width);
    const size_t height = (size_t)ceil(scale * (double)photo->height);
    g_autoptr(MattingImage) colours = matting_image_scale(photo, width, height, error);
    g_autoptr(MattingPlane) small =
        colours ? matting_plane_scale(shape, width, height, error) : NULL;
    if (!small)
        return FALSE;
    fit->colour = measure_colour(colours, small);
    if (!matting_plane_blur(small, 1, error))
        return FALSE;
    fit->edge = measure_edge(colours, small);
    return TRUE;
}
