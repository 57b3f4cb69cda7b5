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
            const Float4 pixel = *(const Float4 *)&image->pixels[y * image->width + x];
            sum += pixel * pixel[3];
            opacity += pixel[3];
        }
    if (opacity > 0)
        sum /= opacity;
    sum[3] = opacity / (float)((right - left) * (bottom - top));
    return matting_vector_pixel(sum);
}

/* The commonest case, for speed: `count` whole squares of 2 × 2. */
MATTING_VECTORISED static void halve_pixels(const Float4 *upper, const Float4 *lower, size_t count,
                                            Float4 *restrict means)
{
    for (size_t x = 0; x < count; x++) {
        const Float4 a = upper[2 * x], b = upper[2 * x + 1], c = lower[2 * x], d = lower[2 * x + 1];
        const float opacity = (a + b + c + d)[3];
        Float4 mean = (a * a[3] + b * b[3] + c * c[3] + d * d[3]) / (opacity > 0 ? opacity : 1);
        mean[3] = opacity / 4;
        means[x] = mean;
    }
}

/* How many squares of a row of the small picture are whole ones of 2 × 2. */
static size_t count_halved(size_t width, size_t height, size_t factor, size_t y)
{
    return factor == 2 && 2 * y + 1 < height ? width / 2 : 0;
}

MattingImage *matting_image_shrink(const MattingImage *image, size_t factor, GError **error)
{
    MattingImage *small = matting_image_new(matting_divide_up(image->width, factor),
                                            matting_divide_up(image->height, factor), error);
    if (!small)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < small->height; y++) {
        const size_t halved = count_halved(image->width, image->height, factor, y);
        const Float4 *upper = (const Float4 *)image->pixels + y * factor * image->width;
        MattingPixel *row = small->pixels + y * small->width;
        halve_pixels(upper, upper + image->width, halved, (Float4 *)row);
        for (size_t x = halved; x < small->width; x++)
            row[x] = mean_of_square(image, x * factor, y * factor, factor);
    }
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

MATTING_INLINE gint8 vote(guint8 mark)
{
    return (gint8)((mark == MATTING_FOREGROUND) - (mark == MATTING_BACKGROUND));
}

MATTING_VECTORISED static void halve_marks(const guint8 *upper, const guint8 *lower, size_t count,
                                           guint8 *restrict marks)
{
    for (size_t x = 0; x < count; x++) {
        const gint8 votes = (gint8)(vote(upper[2 * x]) + vote(upper[2 * x + 1]) +
                                    vote(lower[2 * x]) + vote(lower[2 * x + 1]));
        const guint8 side = votes > 0 ? MATTING_FOREGROUND : MATTING_BACKGROUND;
        marks[x] = votes ? side : MATTING_UNKNOWN;
    }
}

MattingTrimap *matting_trimap_shrink(const MattingTrimap *trimap, size_t factor, GError **error)
{
    MattingTrimap *small = matting_trimap_new(matting_divide_up(trimap->width, factor),
                                              matting_divide_up(trimap->height, factor), error);
    if (!small)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < small->height; y++) {
        const size_t halved = count_halved(trimap->width, trimap->height, factor, y);
        const guint8 *upper = trimap->marks + y * factor * trimap->width;
        guint8 *row = small->marks + y * small->width;
        halve_marks(upper, upper + trimap->width, halved, row);
        for (size_t x = halved; x < small->width; x++)
            row[x] = (guint8)mark_of_square(trimap, x * factor, y * factor, factor);
    }
    return small;
}
