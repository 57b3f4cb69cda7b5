/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/resample.h"

#include "core/memory.h"
#include "core/pixel.h"

#include <omp.h>
#include <string.h>

MattingRect matting_rect_within(MattingRect rect, size_t limit)
{
    const double scale = MIN(1, sqrt((double)limit / (double)(rect.width * rect.height)));
    return matting_whole_rect((size_t)MAX(1, round(scale * (double)rect.width)),
                              (size_t)MAX(1, round(scale * (double)rect.height)));
}

/* The old pixels that a new one covers, along one axis. Those at the ends count in part. */
typedef struct {
    size_t first, last;
    float first_share, last_share;
} Span;

static Span span_of(size_t i, size_t count, size_t length)
{
    const size_t from = i * length, to = from + length; /* in 1 / count of an old pixel */
    const size_t first = from / count, last = (to - 1) / count;
    return (Span){first, last, (float)(MIN(to, (first + 1) * count) - from) / (float)length,
                  (float)(to - last * count) / (float)length};
}

MATTING_INLINE float share_in(Span span, size_t i, float whole)
{
    if (i == span.first)
        return span.first_share;
    return i == span.last ? span.last_share : whole;
}

MATTING_VECTORISED static void add_row(const MattingPixel *row, size_t width, float share,
                                       Float4 *restrict sums)
{
    for (size_t x = 0; x < width; x++) {
        Float4 pixel = *(const Float4 *)&row[x];
        const float weight = share * pixel[3];
        pixel[3] = 1;
        sums[x] += pixel * weight;
    }
}

MATTING_VECTORISED static void narrow_row(const Float4 *sums, const Span *spans, float whole,
                                          size_t width, MattingPixel *restrict row)
{
    for (size_t x = 0; x < width; x++) {
        Float4 sum = {0};
        for (size_t i = spans[x].first; i <= spans[x].last; i++)
            sum += sums[i] * share_in(spans[x], i, whole);
        const float opacity = sum[3];
        row[x] = matting_vector_pixel(sum / (opacity > 0 ? opacity : 1));
        row[x].a = MIN(opacity, 1);
    }
}

MattingImage *matting_image_resample(const MattingImage *image, MattingRect part, size_t width,
                                     size_t height, GError **error)
{
    g_autoptr(MattingImage) small = matting_image_new(width, height, error);
    g_autofree Float4 *all_sums =
        matting_new(Float4, part.width * (size_t)omp_get_max_threads(), error);
    g_autofree Span *columns = matting_new(Span, width, error);
    if (!small || !all_sums || !columns)
        return NULL;
    for (size_t x = 0; x < width; x++)
        columns[x] = span_of(x, width, part.width);

#pragma omp parallel for
    for (size_t y = 0; y < height; y++) {
        Float4 *sums = all_sums + part.width * (size_t)omp_get_thread_num();
        memset(sums, 0, part.width * sizeof *sums);
        const Span rows = span_of(y, height, part.height);
        for (size_t v = rows.first; v <= rows.last; v++)
            add_row(image->pixels + (part.y + v) * image->width + part.x, part.width,
                    share_in(rows, v, (float)height / (float)part.height), sums);
        narrow_row(sums, columns, (float)width / (float)part.width, width,
                   small->pixels + y * width);
    }
    return g_steal_pointer(&small);
}

MattingPlane *matting_plane_pick(const MattingPlane *plane, MattingRect part, size_t width,
                                 size_t height, GError **error)
{
    MattingPlane *picked = matting_plane_new(width, height, error);
    if (!picked)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++) {
        const float *row =
            plane->values + (part.y + matting_nearest(y, height, part.height)) * plane->width;
        for (size_t x = 0; x < width; x++)
            picked->values[y * width + x] = row[part.x + matting_nearest(x, width, part.width)];
    }
    return picked;
}
