/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/scale.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

/* An array of [lines][count][depth] floats, whose middle axis changes its length. */
typedef struct {
    size_t lines, old_count, new_count, depth;
} Axis;

static void scale_sample(Axis axis, const float *restrict line, size_t at, float *restrict sample)
{
    const double step = (double)axis.old_count / (double)axis.new_count, reach = fmax(1, step);
    const double centre = ((double)at + 0.5) * step - 0.5;
    const size_t end = MIN(axis.old_count, (size_t)ceil(centre + reach));
    float total = 0;
    memset(sample, 0, axis.depth * sizeof *sample);
    for (size_t i = (size_t)fmax(0, floor(centre - reach) + 1); i < end; i++) {
        const float weight = (float)(1 - fabs((double)i - centre) / reach);
        total += weight;
        for (size_t k = 0; k < axis.depth; k++)
            sample[k] += weight * line[i * axis.depth + k];
    }
    for (size_t k = 0; k < axis.depth; k++)
        sample[k] /= total;
}

static void scale_axis(Axis axis, const float *from, float *to)
{
#pragma omp parallel for collapse(2)
    for (size_t line = 0; line < axis.lines; line++)
        for (size_t at = 0; at < axis.new_count; at++)
            scale_sample(axis, from + line * axis.old_count * axis.depth, at,
                         to + (line * axis.new_count + at) * axis.depth);
}

/* Planes whose every value is `depth` floats. Whole rows are quick to mix, so that pass is given
 * the larger picture. */
static gboolean scale(MattingPlane from, MattingPlane to, size_t depth, GError **error)
{
    const gboolean shrinks = to.height < from.height;
    const size_t width = shrinks ? from.width : to.width, height = MIN(from.height, to.height);
    g_autofree float *between = matting_new(float, width *height *depth, error);
    if (!between)
        return FALSE;
    const Axis across = {height, from.width, to.width, depth};
    const Axis down = {1, from.height, to.height, width * depth};
    scale_axis(shrinks ? down : across, from.values, between);
    scale_axis(shrinks ? across : down, between, to.values);
    return TRUE;
}

static MattingPlane as_floats(const MattingImage *image)
{
    return (MattingPlane){image->width, image->height, (float *)image->pixels};
}

MattingImage *matting_image_scale(const MattingImage *image, size_t width, size_t height,
                                  GError **error)
{
    const size_t depth = sizeof(MattingPixel) / sizeof(float);
    g_autoptr(MattingImage) scaled = matting_image_new(width, height, error);
    return scaled && scale(as_floats(image), as_floats(scaled), depth, error)
               ? g_steal_pointer(&scaled)
               : NULL;
}

MattingPlane *matting_plane_scale(const MattingPlane *plane, size_t width, size_t height,
                                  GError **error)
{
    g_autoptr(MattingPlane) scaled = matting_plane_new(width, height, error);
    return scaled && scale(*plane, *scaled, 1, error) ? g_steal_pointer(&scaled) : NULL;
}

typedef struct {
    size_t first, end;
} Span;

/* The old pixels whose centres lie in a new one, or else the one under its centre. */
static Span span_under(size_t at, size_t new_count, size_t old_count)
{
    const size_t first = (2 * at * old_count + new_count) / (2 * new_count);
    const size_t end = (2 * (at + 1) * old_count + new_count) / (2 * new_count);
    const size_t nearest = (2 * at + 1) * old_count / (2 * new_count);
    return first < end ? (Span){first, end} : (Span){nearest, nearest + 1};
}

static MattingMark mark_under(const MattingTrimap *trimap, Span columns, Span rows)
{
    gboolean has_white = FALSE, has_black = FALSE;
    for (size_t y = rows.first; y < rows.end; y++)
        for (size_t x = columns.first; x < columns.end; x++) {
            has_white |= trimap->marks[y * trimap->width + x] == MATTING_FOREGROUND;
            has_black |= trimap->marks[y * trimap->width + x] == MATTING_BACKGROUND;
        }
    if (has_white == has_black)
        return MATTING_UNKNOWN;
    return has_white ? MATTING_FOREGROUND : MATTING_BACKGROUND;
}

MattingTrimap *matting_trimap_scale(const MattingTrimap *trimap, size_t width, size_t height,
                                    GError **error)
{
    g_autofree Span *columns = matting_new(Span, width, error);
    MattingTrimap *scaled = columns ? matting_trimap_new(width, height, error) : NULL;
    if (!scaled)
        return NULL;
    for (size_t x = 0; x < width; x++)
        columns[x] = span_under(x, width, trimap->width);
#pragma omp parallel for
    for (size_t y = 0; y < height; y++) {
        const Span rows = span_under(y, height, trimap->height);
        for (size_t x = 0; x < width; x++)
            scaled->marks[y * width + x] = (guint8)mark_under(trimap, columns[x], rows);
    }
    return scaled;
}
