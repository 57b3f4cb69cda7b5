/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "linalg/pattern.h"

#include <string.h>

static const guint32 none = G_MAXUINT32;

/* Lists the columns of a row of the factor: the paths up the elimination tree from the row's
 * entries in the matrix (Liu 1986). The first pass over the rows also grows that tree. */
static size_t list_row(MattingPattern *pattern, const MattingGrid *grid, guint32 row,
                       guint32 *last_seen, guint32 *columns)
{
    const MattingCell cell = grid->cells[pattern->dissection.order[row]];
    size_t count = 0;
    last_seen[row] = row;
    for (size_t v = 0; v < matting_grid_side(grid); v++)
        for (size_t u = 0; u < matting_grid_side(grid); u++) {
            guint32 column = pattern->places[matting_grid_neighbour(grid, cell, u, v)];
            for (; column < row && last_seen[column] != row; column = pattern->parents[column]) {
                last_seen[column] = row;
                columns[count++] = column;
                pattern->parents[column] = MIN(pattern->parents[column], row);
            }
        }
    return count;
}

/* Leaves the length of each column in column_starts, one place on. */
static void measure(MattingPattern *pattern, const MattingGrid *grid, double budget,
                    guint32 *last_seen, guint32 *columns)
{
    size_t work = 0;
    for (guint32 row = 0; row < grid->count && (double)work <= budget; row++) {
        const size_t count = list_row(pattern, grid, row, last_seen, columns);
        pattern->row_starts[row + 1] = pattern->row_starts[row] + count;
        for (size_t i = 0; i < count; i++)
            work += ++pattern->column_starts[columns[i] + 1];
    }
    pattern->work = (double)work <= budget ? (double)work : INFINITY;
}

static gboolean list_entries(MattingPattern *pattern, const MattingGrid *grid, guint32 *last_seen,
                             guint32 *columns, MattingArena *arena, GError **error)
{
    const size_t count = grid->count, total = pattern->row_starts[count];
    size_t *next = matting_arena_new(arena, size_t, count, error);
    pattern->rows = matting_arena_new(arena, guint32, total, error);
    pattern->columns = matting_arena_new(arena, guint32, total, error);
    pattern->entries = matting_arena_new(arena, guint32, total, error);
    if (arena->failed)
        return FALSE;

    for (size_t column = 0; column < count; column++)
        pattern->column_starts[column + 1] += pattern->column_starts[column];
    memcpy(next, pattern->column_starts, count * sizeof *next);
    for (guint32 row = 0; row < count; row++)
        for (size_t i = list_row(pattern, grid, row, last_seen, columns); i-- > 0;)
            pattern->rows[next[columns[i]]++] = row;

    memcpy(next, pattern->row_starts, count * sizeof *next);
    for (guint32 column = 0, entry = 0; column < count; column++)
        for (; entry < pattern->column_starts[column + 1]; entry++) {
            const size_t by_row = next[pattern->rows[entry]]++;
            pattern->columns[by_row] = column;
            pattern->entries[by_row] = entry;
        }
    return TRUE;
}

gboolean matting_pattern_init(MattingPattern *pattern, const MattingGrid *grid, double budget,
                              MattingArena *arena, GError **error)
{
    const size_t count = grid->count;
    *pattern = (MattingPattern){
        .places = matting_arena_new(arena, guint32, count + 1, error),
        .parents = matting_arena_new(arena, guint32, count, error),
        .column_starts = matting_arena_new(arena, size_t, count + 1, error),
        .row_starts = matting_arena_new(arena, size_t, count + 1, error),
    };
    guint32 *last_seen = matting_arena_new(arena, guint32, count, error);
    guint32 *columns = matting_arena_new(arena, guint32, count, error);
    if (arena->failed || !matting_dissection_init(&pattern->dissection, grid, arena, error))
        return FALSE;

    for (guint32 place = 0; place < count; place++) {
        pattern->places[pattern->dissection.order[place]] = place;
        pattern->parents[place] = none;
    }
    pattern->places[count] = none;
    measure(pattern, grid, budget, last_seen, columns);
    return isinf(pattern->work) || list_entries(pattern, grid, last_seen, columns, arena, error);
}
