/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Three box filters each way. A box has part of a pixel at either end, so that it can have any
 * variance (Gwosdek et al., "Theoretical foundations of Gaussian convolution by extended box
 * filtering"). */
#include "regions/blur.h"

#include "core/memory.h"
#include "core/vector.h"

#include <omp.h>

enum {
    PASSES = 3,
    LANES = 16, /* rows or columns that are filtered together */
};

typedef float Lanes[LANES];

typedef struct {
    size_t radius;
    double end, scale; /* the weight of the pixel beyond the radius, and 1 / all the weights */
} Box;

/* The lines that are filtered: `count` of them, each of `length` values. */
typedef struct {
    size_t count, length;
    size_t line_step, value_step;
} Lines;

static Box box_of_variance(double variance)
{
    const double radius = floor((sqrt(12 * variance + 1) - 1) / 2), side = 2 * radius + 1;
    const double end = side * (variance - radius * (radius + 1) / 3) /
                       (2 * ((radius + 1) * (radius + 1) - variance));
    return (Box){(size_t)radius, end, 1 / (side + 2 * end)};
}

/* The running sums are doubles, or their rounding would leave streaks. */
MATTING_INLINE void filter(Lanes *restrict in, size_t length, Box box, Lanes *restrict out)
{
    const size_t last = length - 1, inside = MIN(box.radius, last);
    double sums[LANES];
    for (size_t k = 0; k < LANES; k++)
        sums[k] = (double)box.radius * in[0][k] + (double)(box.radius - inside) * in[last][k];
    for (size_t i = 0; i <= inside; i++)
        for (size_t k = 0; k < LANES; k++)
            sums[k] += in[i][k];

    for (size_t i = 0; i < length; i++) {
        const float *before = in[i - MIN(i, box.radius + 1)], *first = in[i - MIN(i, box.radius)];
        const float *after = in[MIN(i + box.radius + 1, last)];
#pragma omp simd
        for (size_t k = 0; k < LANES; k++) {
            out[i][k] = (float)((sums[k] + box.end * ((double)before[k] + after[k])) * box.scale);
            sums[k] += (double)after[k] - first[k];
        }
    }
}

MATTING_VECTORISED
static void blur_lanes(float *values, Lines lines, Box box, Lanes *room)
{
    Lanes *in = room, *out = room + lines.length;
    for (size_t i = 0; i < lines.length; i++)
        for (size_t k = 0; k < lines.count; k++)
            in[i][k] = values[k * lines.line_step + i * lines.value_step];
    for (int pass = 0; pass < PASSES; pass++) {
        filter(in, lines.length, box, out);
        Lanes *filtered = out;
        out = in;
        in = filtered;
    }
    for (size_t i = 0; i < lines.length; i++)
        for (size_t k = 0; k < lines.count; k++)
            values[k * lines.line_step + i * lines.value_step] = in[i][k];
}

static gboolean blur_lines(float *values, Lines lines, Box box, GError **error)
{
    const size_t each = 2 * lines.length;
    g_autofree Lanes *room = matting_new0(Lanes, each * (size_t)omp_get_max_threads(), error);
    if (!room)
        return FALSE;
#pragma omp parallel for
    for (size_t first = 0; first < lines.count; first += LANES) {
        Lines some = lines;
        some.count = MIN(LANES, lines.count - first);
        blur_lanes(values + first * lines.line_step, some, box,
                   room + each * (size_t)omp_get_thread_num());
    }
    return TRUE;
}

gboolean matting_plane_blur(MattingPlane *plane, float sigma, GError **error)
{
    const size_t width = plane->width, height = plane->height;
    const Box box = box_of_variance((double)sigma * sigma / PASSES);
    return blur_lines(plane->values, (Lines){height, width, width, 1}, box, error) &&
           blur_lines(plane->values, (Lines){width, height, 1, width}, box, error);
}
