/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/texture.h"

#include "core/memory.h"
#include "core/pixel.h"

#include <string.h>

/* The sum of squared differences that grain alone gives. */
static const float NOISE = 5e-4f;

/* The bits of a float, read as an integer, are a piecewise linear log₂. */
MATTING_INLINE guint8 contrast_steps(float energy)
{
    const float ratio = 1 + energy / NOISE, one = 1;
    guint32 bits, zero;
    memcpy(&bits, &ratio, sizeof bits);
    memcpy(&zero, &one, sizeof zero);
    return (guint8)((bits - zero) / ((2 << 23) / MATTING_TEXTURE_STEPS));
}

MATTING_VECTORISED static void measure_row(const MattingImage *photo, size_t y, guint8 *texture)
{
    const size_t width = photo->width;
    const MattingPixel *rows[] = {photo->pixels + (MAX(y, 1) - 1) * width,
                                  photo->pixels + y * width,
                                  photo->pixels + MIN(y + 1, photo->height - 1) * width};
    for (size_t x = 0; x < width; x++) {
        const size_t columns[] = {MAX(x, 1) - 1, x, MIN(x + 1, width - 1)};
        const Float4 own = *(const Float4 *)&rows[1][x];
        Float4 squares = {0};
#pragma GCC unroll 9
        for (size_t i = 0; i < 9; i++) {
            const MattingPixel *near = &rows[i / 3][columns[i % 3]];
            const Float4 difference = (*(const Float4 *)near - own) * near->a;
            squares += difference * difference;
        }
        texture[x] = contrast_steps(squares[0] + squares[1] + squares[2]);
    }
}

MATTING_VECTORISED static void smooth_row(const guint8 *above, const guint8 *row,
                                          const guint8 *below, size_t width,
                                          guint8 *restrict smooth)
{
    smooth[0] = row[0];
    smooth[width - 1] = row[width - 1];
    for (size_t x = 1; x < width - 1; x++) {
        guint16 sum = 4;
        for (size_t i = 0; i < 3; i++)
            sum += (guint16)(above[x + i - 1] + row[x + i - 1] + below[x + i - 1]);
        smooth[x] = (guint8)(sum / 9);
    }
}

guint8 *matting_texture_measure(const MattingImage *photo, GError **error)
{
    const size_t width = photo->width, height = photo->height;
    g_autofree guint8 *rough = matting_new(guint8, width * height, error);
    guint8 *smooth = rough ? matting_new(guint8, width * height, error) : NULL;
    if (!smooth)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        measure_row(photo, y, rough + y * width);
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        smooth_row(rough + (MAX(y, 1) - 1) * width, rough + y * width,
                   rough + MIN(y + 1, height - 1) * width, width, smooth + y * width);
    return smooth;
}
