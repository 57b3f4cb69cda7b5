/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Distances down each column, then the lower envelope of their parabolas along each row
 * (Felzenszwalb and Huttenlocher's method). */
#include "regions/distance.h"

#include "core/memory.h"
#include "core/vector.h"

#include <omp.h>

enum {
    STRIP = 1024 /* columns that one thread sweeps together */
};

/* (x - column)² + rise, which is the lowest of all from `start` on. */
typedef struct {
    double column, rise, start;
} Parabola;

/* The pixels that distances are measured to. */
typedef struct {
    guint8 mark;
    gboolean has_mark;
} Target;

MATTING_VECTORISED
static void sweep_columns(MattingPlane *distance, const MattingTrimap *trimap, Target target,
                          float limit, size_t left)
{
    const size_t width = trimap->width, count = MIN(STRIP, width - left);
    for (size_t y = 0; y < trimap->height; y++) {
        const guint8 *marks = trimap->marks + y * width + left;
        float *row = distance->values + y * width + left;
        for (size_t x = 0; x < count; x++)
            row[x] = (marks[x] == target.mark) == target.has_mark ? 0 : limit;
        if (y > 0)
            for (size_t x = 0; x < count; x++)
                row[x] = MIN(row[x], (row - width)[x] + 1);
    }
    for (size_t y = trimap->height; y-- > 1;) {
        float *row = distance->values + (y - 1) * width + left;
        for (size_t x = 0; x < count; x++)
            row[x] = MIN(row[x], row[x + width] + 1);
    }
}

static size_t find_envelope(const float *row, size_t width, float limit, Parabola *envelope)
{
    size_t count = 0;
    for (size_t x = 0; x < width; x++) {
        const gboolean amid_marks =
            row[x] == 0 && x > 0 && x + 1 < width && row[x - 1] == 0 && row[x + 1] == 0;
        if (row[x] >= limit || amid_marks)
            continue;
        Parabola next = {(double)x, (double)row[x] * row[x], 0};
        for (; count > 0; count--) {
            const Parabola *last = &envelope[count - 1];
            const double crossing = ((next.rise - last->rise) / (next.column - last->column) +
                                     next.column + last->column) /
                                    2;
            if (crossing > last->start) {
                next.start = crossing;
                break;
            }
        }
        envelope[count++] = next;
    }
    return count;
}

static void sweep_row(float *row, size_t width, float limit, Parabola *envelope)
{
    const size_t count = find_envelope(row, width, limit, envelope);
    for (size_t i = 0; i < count; i++) {
        const Parabola *parabola = &envelope[i];
        const double next = i + 1 < count ? MIN(parabola[1].start, (double)width) : (double)width;
        const double from = MAX(parabola->start, parabola->column - limit);
        const double to = MIN(next, parabola->column + limit);
        for (gssize x = (gssize)from; (double)x < to; x++) {
            const double across = (double)x - parabola->column;
            const float distance = sqrtf((float)(across * across + parabola->rise));
            row[x] = MIN(row[x], distance);
        }
    }
}

static MattingPlane *transform(const MattingTrimap *trimap, Target target, float limit,
                               GError **error)
{
    const size_t width = trimap->width;
    g_autoptr(MattingPlane) distance = matting_plane_new(width, trimap->height, error);
    g_autofree Parabola *envelopes =
        matting_new(Parabola, width * (size_t)omp_get_max_threads(), error);
    if (!distance || !envelopes)
        return NULL;

#pragma omp parallel for
    for (size_t left = 0; left < width; left += STRIP)
        sweep_columns(distance, trimap, target, limit, left);
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < trimap->height; y++)
        sweep_row(distance->values + y * width, width, limit,
                  envelopes + width * (size_t)omp_get_thread_num());
    return g_steal_pointer(&distance);
}

MattingPlane *matting_distance_to(const MattingTrimap *trimap, MattingMark mark, float limit,
                                  GError **error)
{
    return transform(trimap, (Target){(guint8)mark, TRUE}, limit, error);
}

MattingPlane *matting_distance_out_of(const MattingTrimap *trimap, MattingMark mark, float limit,
                                      GError **error)
{
    return transform(trimap, (Target){(guint8)mark, FALSE}, limit, error);
}
