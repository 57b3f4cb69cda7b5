/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/texture.h"

#include "core/memory.h"
#include "core/pixel.h"

#include <string.h>

enum {
    BLOCK_WIDTH = 1024,
    BLOCK_HEIGHT = 64,
};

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

/* Part of a row, and a pixel beyond either end, channel by channel. */
typedef struct {
    float r[BLOCK_WIDTH + 2], g[BLOCK_WIDTH + 2], b[BLOCK_WIDTH + 2], weight[BLOCK_WIDTH + 2];
} Line;

MATTING_INLINE void set_pixel(Line *line, size_t x, MattingPixel pixel)
{
    line->r[x] = pixel.r;
    line->g[x] = pixel.g;
    line->b[x] = pixel.b;
    line->weight[x] = pixel.a * pixel.a;
}

MATTING_VECTORISED static void read_line(const MattingImage *photo, size_t left, size_t count,
                                         size_t y, Line *restrict line)
{
    const MattingPixel *row = photo->pixels + y * photo->width;
    set_pixel(line, 0, row[MAX(left, 1) - 1]);
    for (size_t x = 0; x < count; x++)
        set_pixel(line, x + 1, row[left + x]);
    set_pixel(line, count + 1, row[MIN(left + count, photo->width - 1)]);
}

MATTING_INLINE float difference(const Line *own, size_t x, const Line *near, size_t u)
{
    const float r = near->r[u] - own->r[x], g = near->g[u] - own->g[x], b = near->b[u] - own->b[x];
    return near->weight[u] * (r * r + g * g + b * b);
}

MATTING_VECTORISED static void measure_line(const Line *above, const Line *own, const Line *below,
                                            size_t count, guint8 *restrict texture)
{
    float energies[BLOCK_WIDTH];
    for (size_t x = 1; x <= count; x++) {
        float energy = difference(own, x, own, x - 1) + difference(own, x, own, x + 1);
#pragma GCC unroll 3
        for (size_t i = 0; i < 3; i++)
            energy += difference(own, x, above, x + i - 1) + difference(own, x, below, x + i - 1);
        energies[x - 1] = energy;
    }
    for (size_t x = 0; x < count; x++)
        texture[x] = contrast_steps(energies[x]);
}

static void measure_block(const MattingImage *photo, size_t left, size_t top, guint8 *texture)
{
    const size_t count = MIN(BLOCK_WIDTH, photo->width - left);
    Line lines[3];
    read_line(photo, left, count, MAX(top, 1) - 1, &lines[(top + 2) % 3]);
    read_line(photo, left, count, top, &lines[top % 3]);
    for (size_t y = top; y < MIN(top + BLOCK_HEIGHT, photo->height); y++) {
        read_line(photo, left, count, MIN(y + 1, photo->height - 1), &lines[(y + 1) % 3]);
        measure_line(&lines[(y + 2) % 3], &lines[y % 3], &lines[(y + 1) % 3], count,
                     texture + y * photo->width + left);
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
#pragma omp parallel for collapse(2)
    for (size_t top = 0; top < height; top += BLOCK_HEIGHT)
        for (size_t left = 0; left < width; left += BLOCK_WIDTH)
            measure_block(photo, left, top, rough);
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        smooth_row(rough + (MAX(y, 1) - 1) * width, rough + y * width,
                   rough + MIN(y + 1, height - 1) * width, width, smooth + y * width);
    return smooth;
}
