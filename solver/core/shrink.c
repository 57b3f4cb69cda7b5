/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/shrink.h"

#include "core/pixel.h"

size_t matting_shrink_factor(size_t pixels, size_t limit)
{
    return pixels <= limit ? 1 : (size_t)ceil(sqrt((double)pixels / (double)limit));
}

static MattingPixel mean_of_square(const MattingImage *image, size_t left, size_t top, size_t side)
{
    const size_t right = MIN(left + side, image->width), bottom = MIN(top + side, image->height);
    Float4 sum = {0};
    float opacity = 0;
    for (size_t y = top; y < bottom; y++)
        for (size_t x = left; x < right; x++) {
            const MattingPixel pixel = image->pixels[y * image->width + x];
            sum += matting_pixel_vector(pixel) * pixel.a;
            opacity += pixel.a;
        }
    if (opacity > 0)
        sum /= opacity;
    sum[3] = opacity / (float)((right - left) * (bottom - top));
    return matting_vector_pixel(sum);
}

MattingImage *matting_image_shrink(const MattingImage *image, size_t factor, GError **error)
{
    MattingImage *small = matting_image_new(matting_divide_up(image->width, factor),
                                            matting_divide_up(image->height, factor), error);
    if (!small)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < small->height; y++)
        for (size_t x = 0; x < small->width; x++)
            small->pixels[y * small->width + x] =
                mean_of_square(image, x * factor, y * factor, factor);
    return small;
}

static MattingMark mark_of_square(const MattingTrimap *trimap, size_t left, size_t top, size_t side)
{
    size_t foreground = 0, background = 0;
    for (size_t y = top; y < MIN(top + side, trimap->height); y++)
        for (size_t x = left; x < MIN(left + side, trimap->width); x++) {
            foreground += trimap->marks[y * trimap->width + x] == MATTING_FOREGROUND;
            background += trimap->marks[y * trimap->width + x] == MATTING_BACKGROUND;
        }
    if (foreground == background)
        return MATTING_UNKNOWN;
    return foreground > background ? MATTING_FOREGROUND : MATTING_BACKGROUND;
}

MattingTrimap *matting_trimap_shrink(const MattingTrimap *trimap, size_t factor, GError **error)
{
    MattingTrimap *small = matting_trimap_new(matting_divide_up(trimap->width, factor),
                                              matting_divide_up(trimap->height, factor), error);
    if (!small)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < small->height; y++)
        for (size_t x = 0; x < small->width; x++)
            small->marks[y * small->width + x] =
                (guint8)mark_of_square(trimap, x * factor, y * factor, factor);
    return small;
}
