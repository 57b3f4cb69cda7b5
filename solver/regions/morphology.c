/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A disc is a stack of chords. Widening a maximum widens all that went into it, so the rows are
 * taken in from the middle one outwards, and the maximum is widened as the chords grow shorter. */
#include "regions/morphology.h"

#include "core/memory.h"
#include "core/rows.h"
#include "core/vector.h"

#include <omp.h>
#include <stdlib.h>

typedef struct {
    const MattingPlane *plane;
    MattingPlane *grown;
    size_t radius;
    float sign;  /* a minimum is the negated maximum of the negated values */
    float *room; /* two rows a thread, each with a spare value at either end */
} Growth;

MATTING_INLINE void widen(float *restrict row, size_t width, float *restrict wider)
{
    row[0] = row[1];
    row[width + 1] = row[width];
    for (size_t x = 1; x <= width; x++) {
        const float beside = MAX(row[x - 1], row[x + 1]);
        wider[x] = MAX(row[x], beside);
    }
}

MATTING_VECTORISED
static void grow_row(size_t y, gpointer data)
{
    const Growth *growth = data;
    const size_t width = growth->plane->width, radius = growth->radius;
    const float *values = growth->plane->values, sign = growth->sign;
    float *row = growth->room + 2 * (width + 2) * (size_t)omp_get_thread_num();
    float *spare = row + width + 2;
    for (size_t x = 0; x < width; x++)
        row[x + 1] = sign * values[y * width + x];

    for (size_t rise = 1, reach = radius; rise <= radius; rise++) {
        for (; reach * reach + rise * rise > radius * radius; reach--) {
            widen(row, width, spare);
            float *wider = spare;
            spare = row;
            row = wider;
        }
        const float *above = values + (y - MIN(y, rise)) * width;
        const float *below = values + MIN(y + rise, growth->plane->height - 1) * width;
        for (size_t x = 0; x < width; x++) {
            const float both = MAX(sign * above[x], sign * below[x]);
            row[x + 1] = MAX(row[x + 1], both);
        }
    }
    for (size_t x = 0; x < width; x++)
        growth->grown->values[y * width + x] = sign * row[x + 1];
}

MattingPlane *matting_plane_grow(const MattingPlane *plane, int radius, MattingProgress progress,
                                 GError **error)
{
    g_autoptr(MattingPlane) grown = matting_plane_new(plane->width, plane->height, error);
    g_autofree float *room =
        matting_new(float, 2 * (plane->width + 2) * (size_t)omp_get_max_threads(), error);
    Growth growth = {plane, grown, (size_t)abs(radius), radius < 0 ? -1 : 1, room};
    return grown && room &&
                   matting_for_rows(plane->height, plane->width * (growth.radius / 8 + 1), grow_row,
                                    &growth, progress, error)
               ? g_steal_pointer(&grown)
               : NULL;
}

MattingPlane *matting_plane_close(const MattingPlane *plane, int radius, GError **error)
{
    const MattingProgress silent = {0};
    g_autoptr(MattingPlane) grown = matting_plane_grow(plane, radius, silent, error);
    return grown ? matting_plane_grow(grown, -radius, silent, error) : NULL;
}
