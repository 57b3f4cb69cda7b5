/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "regions/fill.h"

#include "core/between.h"
#include "core/shrink.h"

enum {
    MAX_LEVELS = 32
};

/* A square that is partly known counts for more than its share, or colours would fade to the
 * mean of the whole picture within a few pixels. */
static const float TRUST_GAIN = 2;

MATTING_VECTORISED
static void lay_row_over(MattingImage *image, const MattingImage *half, size_t y)
{
    const MattingBetween rows = matting_between(y, 0.5f, half->height);
    for (size_t x = 0; x < image->width; x++) {
        MattingPixel *pixel = &image->pixels[y * image->width + x];
        if (pixel->a >= 1)
            continue;
        const Float4 under =
            matting_image_between(half, matting_between(x, 0.5f, half->width), rows);
        Float4 mixed = under + (matting_pixel_vector(*pixel) - under) * pixel->a;
        mixed[3] = pixel->a;
        *pixel = matting_vector_pixel(mixed);
    }
}

gboolean matting_image_fill(MattingImage *image, GError **error)
{
    g_autoptr(GPtrArray) copies =
        g_ptr_array_new_with_free_func((GDestroyNotify)matting_image_free);
    MattingImage *levels[MAX_LEVELS] = {image};
    size_t last = 0;
    for (; levels[last]->width * levels[last]->height > 1 && last + 1 < MAX_LEVELS; last++) {
        MattingImage *half = matting_image_shrink(levels[last], 2, error);
        if (!half)
            return FALSE;
        g_ptr_array_add(copies, half);
        for (size_t i = 0; i < half->width * half->height; i++)
            half->pixels[i].a = MIN(1, half->pixels[i].a * TRUST_GAIN);
        levels[last + 1] = half;
    }
    while (last-- > 0) {
#pragma omp parallel for schedule(dynamic, 16)
        for (size_t y = 0; y < levels[last]->height; y++)
            lay_row_over(levels[last], levels[last + 1], y);
    }
    return TRUE;
}

double matting_image_fill_memory(const MattingImage *image)
{
    return (double)(image->width + 2) * (double)(image->height + 2) * sizeof(MattingPixel) / 3;
}
