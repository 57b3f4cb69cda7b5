/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "linalg/grid.h"

#include "core/shrink.h"

enum {
    PARTS = 64,
    STRIP_ROWS = MATTING_GRID_MAX_REACH,
    WORTH_THREADS = 256, /* cells */
};

static size_t padded_area(const MattingGrid *grid)
{
    return (grid->width + 2 * grid->reach) * (grid->height + 2 * grid->reach);
}

static guint32 *number_at(const MattingGrid *grid, size_t x, size_t y)
{
    return &grid->numbers[(y + grid->reach) * (grid->width + 2 * grid->reach) + x + grid->reach];
}

gboolean matting_grid_init(MattingGrid *grid, size_t width, size_t height, size_t reach,
                           MattingArena *arena, GError **error)
{
    g_assert(reach >= 1 && reach <= MATTING_GRID_MAX_REACH);
    *grid = (MattingGrid){.width = width, .height = height, .reach = reach};
    grid->numbers = matting_arena_new(arena, guint32, padded_area(grid), error);
    grid->row_starts = matting_arena_new(arena, size_t, height + 1, error);
    return !arena->failed;
}

void matting_grid_occupy(MattingGrid *grid, size_t x, size_t y)
{
    *number_at(grid, x, y) = TRUE;
}

gboolean matting_grid_number(MattingGrid *grid, MattingArena *arena, GError **error)
{
    const size_t area = padded_area(grid);
    guint32 count = 0;
    for (size_t i = 0; i < area; i++)
        count += grid->numbers[i];
    for (size_t i = 0; i < area; i++)
        grid->numbers[i] = grid->numbers[i] ? 0 : count;
    grid->cells = matting_arena_new(arena, MattingCell, count, error);
    if (!grid->cells)
        return FALSE;

    guint32 next = 0;
    for (guint32 y = 0; y < grid->height; y++) {
        grid->row_starts[y] = next;
        guint32 *row = number_at(grid, 0, y);
        for (guint32 x = 0; x < grid->width; x++)
            if (row[x] != count) {
                grid->cells[next] = (MattingCell){x, y};
                row[x] = next++;
            }
    }
    grid->count = grid->row_starts[grid->height] = count;
    return TRUE;
}

gboolean matting_grid_init_coarser(MattingGrid *grid, const MattingGrid *finer, MattingArena *arena,
                                   GError **error)
{
    if (!matting_grid_init(grid, matting_divide_up(finer->width, 2),
                           matting_divide_up(finer->height, 2), matting_divide_up(finer->reach, 2),
                           arena, error))
        return FALSE;
    for (size_t i = 0; i < finer->count; i++)
        matting_grid_occupy(grid, finer->cells[i].x / 2, finer->cells[i].y / 2);
    return matting_grid_number(grid, arena, error);
}

static MattingSpan part_span(const MattingGrid *grid, size_t part)
{
    return (MattingSpan){grid->count * part / PARTS, grid->count * (part + 1) / PARTS};
}

void matting_grid_for_each(const MattingGrid *grid, MattingSpanFunc function, const void *data)
{
#pragma omp parallel for schedule(guided) if (grid->count > WORTH_THREADS)
    for (size_t part = 0; part < PARTS; part++)
        function(data, part_span(grid, part));
}

MattingTally matting_grid_tally(const MattingGrid *grid, MattingTallyFunc function,
                                const void *data)
{
    MattingTally parts[PARTS], total = {0};
#pragma omp parallel for schedule(guided) if (grid->count > WORTH_THREADS)
    for (size_t part = 0; part < PARTS; part++)
        parts[part] = function(data, part_span(grid, part));

    for (size_t part = 0; part < PARTS; part++) {
        total.sums[0] += parts[part].sums[0];
        total.sums[1] += parts[part].sums[1];
        total.largest = MAX(total.largest, parts[part].largest);
    }
    return total;
}

void matting_grid_sweep(const MattingGrid *grid, gboolean backwards, MattingSpanFunc function,
                        const void *data)
{
    const size_t strips = matting_divide_up(grid->height, STRIP_ROWS);
#pragma omp parallel if (grid->count > WORTH_THREADS)
    for (size_t phase = 0; phase < 2; phase++) {
#pragma omp for schedule(dynamic)
        for (size_t strip = backwards ? 1 - phase : phase; strip < strips; strip += 2) {
            const size_t top = strip * STRIP_ROWS, bottom = MIN(top + STRIP_ROWS, grid->height);
            function(data, (MattingSpan){grid->row_starts[top], grid->row_starts[bottom]});
        }
    }
}
