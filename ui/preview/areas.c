/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/areas.h"

#include "regions/pieces.h"

static void add_run(Stroke *area, MattingRun run, size_t width)
{
    const guint32 y = run.start / (guint32)width, row = y * (guint32)width;
    const Strip strip = {y, run.start - row, run.end - row};
    g_array_append_val(area->parts, strip);
}

Stroke *area_of_ink(const MattingTrimap *paint, Brush brush, GError **error)
{
    g_autoptr(MattingPieces) pieces =
        matting_pieces_find(paint, brush_ink(brush), MATTING_JOIN_SIDES, error);
    Stroke *area = pieces ? stroke_new(brush, SHAPE_AREA) : NULL;
    for (size_t i = 0; area && i < pieces->n_runs; i++)
        add_run(area, pieces->runs[i], paint->width);
    return area;
}

/* A number that differs between the patches that the user can tell apart. */
static int patch_at(const Patchwork *patchwork, size_t x, size_t y)
{
    const MattingTrimap *hints = patchwork->hints;
    const guint8 ink = patchwork->paint->marks[y * patchwork->paint->width + x];
    if (ink != UNPAINTED || !hints)
        return ink;
    return -1 - hints->marks[y / patchwork->factor * hints->width + x / patchwork->factor];
}

Stroke *area_fill(Patchwork patchwork, size_t x, size_t y, Brush brush, GError **error)
{
    const size_t width = patchwork.paint->width, seed = y * width + x;
    const int patch = patch_at(&patchwork, x, y);
    g_autoptr(MattingTrimap) alike = matting_trimap_new(width, patchwork.paint->height, error);
    if (!alike)
        return NULL;
#pragma omp parallel for
    for (size_t v = 0; v < alike->height; v++)
        for (size_t u = 0; u < width; u++)
            if (patch_at(&patchwork, u, v) == patch)
                alike->marks[v * width + u] = MATTING_FOREGROUND;
    g_autoptr(MattingPieces) pieces =
        matting_pieces_find(alike, MATTING_FOREGROUND, MATTING_JOIN_SIDES, error);
    if (!pieces)
        return NULL;

    const MattingRun *clicked = pieces->runs;
    while (clicked->end <= seed)
        clicked++;
    Stroke *area = stroke_new(brush, SHAPE_AREA);
    for (size_t i = 0; i < pieces->n_runs; i++)
        if (pieces->runs[i].piece == clicked->piece)
            add_run(area, pieces->runs[i], width);
    return area;
}
