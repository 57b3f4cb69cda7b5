/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "linalg/dissection.h"

#include <string.h>

enum {
    FIRST_LEAF = 1 << MATTING_DISSECTION_DEPTH,
    SMALLEST_CUT = 5, /* cells */
};

typedef struct {
    const MattingGrid *grid;
    MattingDissection *dissection;
    guint32 *spare;  /* room for the order */
    guint32 *counts; /* of the cells at each position on an axis; zero between uses */
} Cutter;

typedef struct {
    size_t axis, position;
    float cost;
} Cut;

static size_t coordinate(const Cutter *cutter, size_t place, size_t axis)
{
    const MattingCell cell = cutter->grid->cells[cutter->dissection->order[place]];
    return axis ? cell.y : cell.x;
}

/* The shortest line for the most even halves. Its cost is infinite where there is none. */
static Cut best_cut(const Cutter *cutter, MattingSpan span, size_t axis)
{
    guint32 *counts = cutter->counts;
    size_t low = G_MAXSIZE, high = 0;
    for (size_t place = span.first; place < span.end; place++) {
        const size_t position = coordinate(cutter, place, axis);
        counts[position]++;
        low = MIN(low, position);
        high = MAX(high, position);
    }

    const size_t thickness = cutter->grid->reach;
    Cut best = {.cost = INFINITY};
    size_t before = 0;
    for (size_t position = low + 1; position + thickness <= high; position++) {
        before += counts[position - 1];
        size_t line = 0;
        for (size_t i = 0; i < thickness; i++)
            line += counts[position + i];
        const size_t after = span.end - span.first - before - line;
        const float cost = ((float)line + 0.5f) / ((float)before * (float)after);
        if (cost < best.cost)
            best = (Cut){axis, position, cost};
    }
    memset(counts + low, 0, (high - low + 1) * sizeof *counts);
    return best;
}

/* Reorders the span as before the line, after it, and on it, and gives the two halves. */
static void split(const Cutter *cutter, MattingSpan span, Cut cut, MattingSpan halves[2])
{
    guint32 *order = cutter->dissection->order;
    size_t before = span.first, after = span.first, line = span.end;
    for (size_t place = span.first; place < span.end; place++) {
        const size_t position = coordinate(cutter, place, cut.axis);
        if (position < cut.position)
            order[before++] = order[place];
        else if (position >= cut.position + cutter->grid->reach)
            cutter->spare[after++] = order[place];
        else
            cutter->spare[--line] = order[place];
    }
    memcpy(order + before, cutter->spare + span.first, (after - span.first) * sizeof *order);
    memcpy(order + line, cutter->spare + line, (span.end - line) * sizeof *order);
    halves[0] = (MattingSpan){span.first, before};
    halves[1] = (MattingSpan){before, line};
}

/* `piece` is 0 below the recorded depth. */
// NOLINTNEXTLINE(misc-no-recursion): the cost of a cut keeps the tree shallow.
static void dissect(const Cutter *cutter, MattingSpan span, size_t piece)
{
    cutter->dissection->pieces[piece] = span;
    if (span.end - span.first < SMALLEST_CUT)
        return;
    const Cut across = best_cut(cutter, span, 0), down = best_cut(cutter, span, 1);
    const Cut cut = across.cost < down.cost ? across : down;
    if (isinf(cut.cost))
        return;

    MattingSpan halves[2];
    split(cutter, span, cut, halves);
    const gboolean has_children = piece > 0 && piece < FIRST_LEAF;
    if (has_children)
        cutter->dissection->pieces[piece].first = halves[1].end;
    for (size_t half = 0; half < 2; half++)
        dissect(cutter, halves[half], has_children ? 2 * piece + half : 0);
}

gboolean matting_dissection_init(MattingDissection *dissection, const MattingGrid *grid,
                                 MattingArena *arena, GError **error)
{
    *dissection =
        (MattingDissection){.order = matting_arena_new(arena, guint32, grid->count, error)};
    guint32 *spare = matting_arena_new(arena, guint32, grid->count, error);
    guint32 *counts = matting_arena_new(arena, guint32, MAX(grid->width, grid->height), error);
    if (arena->failed)
        return FALSE;
    for (guint32 cell = 0; cell < grid->count; cell++)
        dissection->order[cell] = cell;
    dissect(&(Cutter){grid, dissection, spare, counts}, (MattingSpan){0, grid->count}, 1);
    return TRUE;
}
