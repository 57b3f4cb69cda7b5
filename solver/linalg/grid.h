/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The occupied cells of a grid, numbered row by row, and parallel loops over them.
 *
 * The loops split their work in ways that do not depend on the number of threads, so neither do
 * their results. */
#pragma once

#include "core/arena.h"
#include "core/vector.h"

enum {
    MATTING_GRID_MAX_REACH = 4
};

typedef struct {
    guint32 x, y;
} MattingCell;

typedef struct {
    size_t width, height;
    size_t reach; /* cells farther apart than this, along either axis, are not coupled */
    size_t count;
    MattingCell *cells;
    size_t *row_starts; /* height + 1 of them */
    guint32 *numbers;   /* with a margin of `reach`; `count` where there is no cell */
} MattingGrid;

/* Make an empty grid, occupy cells, then number them. */
gboolean matting_grid_init(MattingGrid *grid, size_t width, size_t height, size_t reach,
                           MattingArena *arena, GError **error);
void matting_grid_occupy(MattingGrid *grid, size_t x, size_t y);
gboolean matting_grid_number(MattingGrid *grid, MattingArena *arena, GError **error);

/* A cell for each occupied square of 2 × 2. */
gboolean matting_grid_init_coarser(MattingGrid *grid, const MattingGrid *finer, MattingArena *arena,
                                   GError **error);

MATTING_INLINE size_t matting_grid_side(const MattingGrid *grid)
{
    return 2 * grid->reach + 1;
}

/* The neighbour at (u, v) of the square of matting_grid_side() cells around `cell`. */
MATTING_INLINE size_t matting_grid_neighbour(const MattingGrid *grid, MattingCell cell, size_t u,
                                             size_t v)
{
    return grid->numbers[(cell.y + v) * (grid->width + 2 * grid->reach) + cell.x + u];
}

/* One past the last column or row is allowed. */
MATTING_INLINE size_t matting_grid_at(const MattingGrid *grid, size_t x, size_t y)
{
    return matting_grid_neighbour(grid, (MattingCell){(guint32)x, (guint32)y}, grid->reach,
                                  grid->reach);
}

/* The cell at corner 2 · y + x under a cell of the coarser grid. */
MATTING_INLINE size_t matting_grid_child(const MattingGrid *grid, MattingCell parent, size_t corner)
{
    return matting_grid_at(grid, 2 * (size_t)parent.x + corner % 2,
                           2 * (size_t)parent.y + corner / 2);
}

/* The cells from `first` up to `end`. */
typedef struct {
    size_t first, end;
} MattingSpan;

/* What a loop gathers: two sums and a maximum. */
typedef struct {
    double sums[2];
    float largest;
} MattingTally;

typedef void (*MattingSpanFunc)(const void *data, MattingSpan span);
typedef MattingTally (*MattingTallyFunc)(const void *data, MattingSpan span);

void matting_grid_for_each(const MattingGrid *grid, MattingSpanFunc function, const void *data);
MattingTally matting_grid_tally(const MattingGrid *grid, MattingTallyFunc function,
                                const void *data);

/* For Gauss-Seidel: even strips of rows, then odd ones, or the reverse. Spans that run at the
 * same time are never coupled. */
void matting_grid_sweep(const MattingGrid *grid, gboolean backwards, MattingSpanFunc function,
                        const void *data);
