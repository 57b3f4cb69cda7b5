/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/enlarge.h"

#include "core/memory.h"
#include "core/pixel.h"
#include "linalg/symmetric.h"

/* (a, b) for the window of 3 × 3 around a pixel, by least squares. */
MATTING_INLINE Float4 fit_window(const MattingPlane *alpha, const MattingImage *photo, size_t x,
                                 size_t y)
{
    const size_t columns[] = {MAX(x, 1) - 1, x, MIN(x + 1, alpha->width - 1)};
    const size_t rows[] = {MAX(y, 1) - 1, y, MIN(y + 1, alpha->height - 1)};
    const size_t centre = y * alpha->width + x;
    size_t pixels[9];
    gboolean is_flat = TRUE;
    for (size_t i = 0; i < 9; i++) {
        pixels[i] = rows[i / 3] * alpha->width + columns[i % 3];
        is_flat &= alpha->values[pixels[i]] == alpha->values[centre];
    }
    if (is_flat)
        return (Float4){0, 0, 0, alpha->values[centre]};

    Float4 samples[9], mean = {0};
    float total = 1e-12f;
    for (size_t i = 0; i < 9; i++) {
        const MattingPixel pixel = photo->pixels[pixels[i]];
        samples[i] = (Float4){pixel.r, pixel.g, pixel.b, alpha->values[pixels[i]]};
        mean += pixel.a * samples[i];
        total += pixel.a;
    }
    mean /= total;

    /* Far above the solver's ε: shrinking averaged away noise that the larger photo still has. */
    const float epsilon = 3e-5f;
    Float4 r = {epsilon}, g = {0, epsilon}, b = {0, 0, epsilon};
    for (size_t i = 0; i < 9; i++) {
        const Float4 centred = samples[i] - mean, weighted = photo->pixels[pixels[i]].a * centred;
        r += weighted * centred[0];
        g += weighted * centred[1];
        b += weighted * centred[2];
    }
    const MattingColour a = matting_factors_solve(
        matting_symmetric_factor((MattingSymmetric){r[0], r[1], r[2], g[1], g[2], b[2]}),
        (MattingColour){r[3], g[3], b[3]});
    return (Float4){a.r, a.g, a.b, mean[3] - a.r * mean[0] - a.g * mean[1] - a.b * mean[2]};
}

MATTING_VECTORISED static void fit_row(const MattingPlane *alpha, const MattingImage *photo,
                                       size_t y, Float4 *row)
{
    for (size_t x = 0; x < alpha->width; x++)
        row[x] = fit_window(alpha, photo, x, y);
}

/* The small pixel that is the second nearest to a large one. */
MATTING_INLINE size_t farther(size_t position, size_t small_size)
{
    return position % 2 ? MIN(position / 2 + 1, small_size - 1) : MAX(position / 2, 1) - 1;
}

MATTING_VECTORISED static void apply_row(const Float4 *near, const Float4 *far,
                                         const MattingPixel *pixels, size_t width, float *alpha)
{
    for (size_t x = 0; x < width; x++) {
        const size_t other = farther(x, (width + 1) / 2);
        const Float4 line = (9 * near[x / 2] + 3 * (near[other] + far[x / 2]) + far[other]) / 16;
        alpha[x] = matting_colour_dot(line, matting_pixel_vector(pixels[x])) + line[3];
    }
}

MattingPlane *matting_enlarge(const MattingPlane *small_alpha, const MattingImage *small_photo,
                              const MattingImage *photo, GError **error)
{
    const size_t width = small_alpha->width, height = small_alpha->height;
    g_autofree Float4 *coefficients = matting_new(Float4, width * height, error);
    MattingPlane *alpha =
        coefficients ? matting_plane_new(photo->width, photo->height, error) : NULL;
    if (!alpha)
        return NULL;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < height; y++)
        fit_row(small_alpha, small_photo, y, coefficients + y * width);
#pragma omp parallel for
    for (size_t y = 0; y < photo->height; y++)
        apply_row(coefficients + y / 2 * width, coefficients + farther(y, height) * width,
                  photo->pixels + y * photo->width, photo->width, alpha->values + y * photo->width);
    return alpha;
}
