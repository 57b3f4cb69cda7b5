/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/tame.h"

#include "core/pixel.h"

MATTING_VECTORISED static gboolean is_tame_row(const MattingPixel *row, size_t width)
{
    Int4 tame = ~(Int4){0};
    for (size_t x = 0; x < width; x++) {
        const Float4 pixel = *(const Float4 *)&row[x];
        const Float4 opacity = __builtin_shufflevector(pixel, pixel, 3, 3, 3, 3);
        tame &= (pixel >= 0) & (pixel <= 1) & ((opacity > 0) | (pixel == 0));
    }
    return tame[0] && tame[1] && tame[2] && tame[3];
}

gboolean matting_image_is_tame(const MattingImage *image)
{
    gboolean tame = TRUE;
#pragma omp parallel for reduction(&& : tame)
    for (size_t y = 0; y < image->height; y++)
        tame = tame && is_tame_row(image->pixels + y * image->width, image->width);
    return tame;
}

gboolean matting_image_has_holes(const MattingImage *image)
{
    size_t holes = 0;
#pragma omp parallel for reduction(+ : holes)
    for (size_t i = 0; i < image->width * image->height; i++)
        holes += image->pixels[i].a <= 0;
    return holes > 0;
}

static gboolean has_colour(MattingPixel pixel)
{
    return pixel.a > 0 && isfinite(pixel.r) && isfinite(pixel.g) && isfinite(pixel.b);
}

float matting_image_white(const MattingImage *image)
{
    enum {
        BINS_PER_STOP = 8,
        BINS = 32 * BINS_PER_STOP,
        CLIPPED_ONE_IN = 100,
    };
    size_t histogram[BINS] = {0}, total = 0;
    for (size_t i = 0; i < image->width * image->height; i++) {
        const MattingPixel pixel = image->pixels[i];
        if (!has_colour(pixel))
            continue;
        total++;
        const float brightest = MAX(pixel.r, MAX(pixel.g, pixel.b));
        if (brightest > 1)
            histogram[MIN((size_t)lroundf(log2f(brightest) * BINS_PER_STOP), BINS - 1)]++;
    }
    size_t bin = BINS - 1;
    for (size_t clipped = histogram[bin]; bin > 0 && clipped <= total / CLIPPED_ONE_IN;)
        clipped += histogram[--bin];
    return bin ? exp2f(((float)bin + 0.5f) / BINS_PER_STOP) : 1;
}

static Float4 clip(MattingPixel pixel, float white)
{
    return (Float4){matting_clamp_unit(pixel.r / white), matting_clamp_unit(pixel.g / white),
                    matting_clamp_unit(pixel.b / white), matting_clamp_unit(pixel.a)};
}

/* Transparent where no neighbour has a colour either. */
static Float4 mean_of_neighbours(const MattingImage *image, size_t x, size_t y, float white)
{
    Float4 sum = {0};
    float count = 0;
    for (size_t v = MAX(y, 1) - 1; v < MIN(y + 2, image->height); v++)
        for (size_t u = MAX(x, 1) - 1; u < MIN(x + 2, image->width); u++)
            if (has_colour(image->pixels[v * image->width + u])) {
                sum += clip(image->pixels[v * image->width + u], white);
                count++;
            }
    return sum / MAX(count, 1);
}

MattingImage *matting_image_tame(const MattingImage *image, float white, GError **error)
{
    MattingImage *tame = matting_image_new(image->width, image->height, error);
    if (!tame)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < image->height; y++)
        for (size_t x = 0; x < image->width; x++) {
            const size_t i = y * image->width + x;
            const MattingPixel pixel = image->pixels[i];
            if (has_colour(pixel))
                tame->pixels[i] = matting_vector_pixel(clip(pixel, white));
            else if (pixel.a > 0 || isnan(pixel.a))
                tame->pixels[i] = matting_vector_pixel(mean_of_neighbours(image, x, y, white));
        }
    return tame;
}
