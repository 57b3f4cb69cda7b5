/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bayesian/rings.h"

#include "bayesian/window.h"
#include "core/job.h"
#include "core/memory.h"
#include "core/shrink.h"
#include "regions/distance.h"

#include <stdlib.h>

/* Each cell's distance to the nearest that holds a pixel with `mark`. */
static MattingPlane *cell_distances(const MattingRings *rings, const MattingTrimap *trimap,
                                    MattingMark mark, float limit, GError **error)
{
    g_autoptr(MattingTrimap) holds = matting_trimap_new(rings->width, rings->height, error);
    if (!holds)
        return NULL;
#pragma omp parallel for schedule(static, MATTING_CELL)
    for (size_t y = 0; y < trimap->height; y++) {
        const guint8 *row = trimap->marks + y * trimap->width;
        guint8 *cells = holds->marks + y / MATTING_CELL * holds->width;
        for (size_t x = 0; x < trimap->width; x++)
            if (row[x] == mark) {
                cells[x / MATTING_CELL] = MATTING_FOREGROUND;
                x |= MATTING_CELL - 1;
            }
    }
    return matting_distance_to(holds, MATTING_FOREGROUND, limit, error);
}

static int compare_stops(const void *one, const void *other)
{
    const MattingStop *a = one, *b = other;
    if (a->ring != b->ring)
        return a->ring < b->ring ? -1 : 1;
    return (a->cell > b->cell) - (a->cell < b->cell);
}

gboolean matting_rings_init(MattingRings *rings, const MattingTrimap *trimap, size_t reach,
                            GError **error)
{
    *rings = (MattingRings){.width = matting_divide_up(trimap->width, MATTING_CELL),
                            .height = matting_divide_up(trimap->height, MATTING_CELL),
                            .n_slots = 1};
    const size_t n_cells = rings->width * rings->height;
    const float out_of_reach = (float)reach * (float)G_SQRT2 + 0.5f;
    g_autoptr(MattingPlane) unknown =
        cell_distances(rings, trimap, MATTING_UNKNOWN, out_of_reach, error);
    g_autoptr(MattingPlane) front =
        cell_distances(rings, trimap, MATTING_FOREGROUND, MATTING_DISTANCE_MAX, error);
    g_autoptr(MattingPlane) back =
        cell_distances(rings, trimap, MATTING_BACKGROUND, MATTING_DISTANCE_MAX, error);
    rings->stops = matting_new(MattingStop, n_cells, error);
    rings->slots = matting_new0(guint32, n_cells, error);
    if (!unknown || !front || !back || !rings->stops || !rings->slots)
        return FALSE;

    for (guint32 cell = 0; cell < n_cells; cell++) {
        if (unknown->values[cell] < out_of_reach)
            rings->slots[cell] = (guint32)rings->n_slots++;
        const float to_front = front->values[cell], to_back = back->values[cell];
        if (unknown->values[cell] == 0)
            rings->stops[rings->n_stops++] = (MattingStop){
                (guint32)MIN(to_front, to_back), cell, (to_back + 0.5f) / (to_front + to_back + 1)};
    }
    qsort(rings->stops, rings->n_stops, sizeof *rings->stops, compare_stops);
    return TRUE;
}

void matting_rings_clear(MattingRings *rings)
{
    g_free(rings->stops);
    g_free(rings->slots);
}
