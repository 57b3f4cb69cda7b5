/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/samples.h"

#include "core/shrink.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    STEP = 3,
    RADIUS = 24, /* of the search, on each grid */
    MAX_GRIDS = 24,
};

/* Each point stands for a square of the photo, and holds 1 + the index of one of its pixels that is
 * on the side, or else 0. So even a hairline shows on every grid. */
typedef struct {
    size_t width, height, spacing;
    guint32 *points; /* NULL at full size, where the trimap serves */
} Grid;

typedef struct {
    int x, y;
} Offset;

struct MattingSampler {
    const MattingImage *photo;
    const MattingTrimap *trimap;
    MattingMark mark;
    size_t n_grids, n_offsets;
    Grid grids[MAX_GRIDS];
    Offset offsets[(2 * RADIUS + 1) * (2 * RADIUS + 1)]; /* within the radius, nearest first */
};

/* Coordinates below 0 wrap around, and so fall outside too. */
static inline guint32 point_at(const MattingSampler *sampler, const Grid *grid, size_t x, size_t y)
{
    if (x >= grid->width || y >= grid->height)
        return 0;
    const size_t i = y * grid->width + x;
    if (grid->points)
        return grid->points[i];
    return sampler->trimap->marks[i] == sampler->mark &&
                   (!sampler->photo || sampler->photo->pixels[i].a > 0)
               ? (guint32)i + 1
               : 0;
}

static guint32 point_of_square(const MattingSampler *sampler, const Grid *fine, size_t x, size_t y)
{
    const size_t area = (size_t)STEP * STEP;
    guint32 point = 0;
    for (size_t i = area / 2; i < area / 2 + area && !point; i++) /* the middle first */
        point = point_at(sampler, fine, STEP * x + i % STEP, STEP * y + i / STEP % STEP);
    return point;
}

/* The first square from x on that may hold a point, or one beyond the last. */
static size_t skip_empty_squares(const MattingSampler *sampler, const Grid *fine, size_t x,
                                 size_t y)
{
    if (fine->points || STEP * x >= fine->width)
        return x;
    size_t nearest = fine->width;
    for (size_t v = STEP * y; v < MIN(STEP * (y + 1), fine->height); v++) {
        const guint8 *row = sampler->trimap->marks + v * fine->width;
        const guint8 *found = memchr(row + STEP * x, (int)sampler->mark, nearest - STEP * x);
        nearest = found ? (size_t)(found - row) : nearest;
    }
    return nearest < fine->width ? nearest / STEP : fine->width;
}

static void thin_out(const MattingSampler *sampler, const Grid *fine, Grid *coarse)
{
#pragma omp parallel for
    for (size_t y = 0; y < coarse->height; y++)
        for (size_t x = 0; x < coarse->width;) {
            const guint32 point = point_of_square(sampler, fine, x, y);
            coarse->points[y * coarse->width + x] = point;
            x = point ? x + 1 : skip_empty_squares(sampler, fine, x + 1, y);
        }
}

static int squared_length(Offset offset)
{
    return offset.x * offset.x + offset.y * offset.y;
}

static int compare_offsets(const void *left, const void *right)
{
    const Offset a = *(const Offset *)left, b = *(const Offset *)right;
    if (squared_length(a) != squared_length(b))
        return squared_length(a) - squared_length(b);
    return a.y != b.y ? a.y - b.y : a.x - b.x;
}

MattingSampler *matting_sampler_new(const MattingImage *photo, const MattingTrimap *trimap,
                                    MattingMark mark, MattingArena *arena, GError **error)
{
    MattingSampler *sampler = matting_arena_new(arena, MattingSampler, 1, error);
    if (!sampler)
        return NULL;
    *sampler = (MattingSampler){photo, trimap, mark, .n_grids = 1,
                                .grids = {{trimap->width, trimap->height, 1, NULL}}};

    for (int y = -RADIUS; y <= RADIUS; y++)
        for (int x = -RADIUS; x <= RADIUS; x++)
            if (squared_length((Offset){x, y}) <= RADIUS * RADIUS)
                sampler->offsets[sampler->n_offsets++] = (Offset){x, y};
    qsort(sampler->offsets, sampler->n_offsets, sizeof(Offset), compare_offsets);

    /* The last grid lies wholly within the radius of any of its points. */
    for (Grid *grid = sampler->grids; hypot((double)grid->width, (double)grid->height) > RADIUS;
         grid++) {
        const size_t width = matting_divide_up(grid->width, STEP),
                     height = matting_divide_up(grid->height, STEP);
        grid[1] = (Grid){width, height, grid->spacing * STEP,
                         matting_arena_new(arena, guint32, width * height, error)};
        if (arena->failed)
            return NULL;
        thin_out(sampler, grid, grid + 1);
        sampler->n_grids++;
    }
    return sampler;
}

/* Goes on through the offsets from `*next`, to the first that meets a point. 0 if none does. */
static inline guint32 next_point(const MattingSampler *sampler, const Grid *grid, Offset centre,
                                 size_t *next)
{
    for (; *next < sampler->n_offsets; (*next)++) {
        const Offset offset = sampler->offsets[*next];
        const guint32 point = point_at(sampler, grid, (size_t)centre.x + (size_t)offset.x,
                                       (size_t)centre.y + (size_t)offset.y);
        if (point)
            return point;
    }
    return 0;
}

void matting_sampler_find(const MattingSampler *sampler, size_t x, size_t y,
                          MattingSampleList *list)
{
    /* From coarse to fine, each grid's nearest point tells how much of the next is empty. */
    Offset centres[MAX_GRIDS];
    size_t nearest[MAX_GRIDS], finest = sampler->n_grids;
    for (size_t next = 0; finest > 0; finest--) {
        const Grid *grid = &sampler->grids[finest - 1];
        centres[finest - 1] = (Offset){(int)(x / grid->spacing), (int)(y / grid->spacing)};
        if (!next_point(sampler, grid, centres[finest - 1], &next))
            break;
        nearest[finest - 1] = next;
        const double empty = STEP * fmax(0, sqrt(squared_length(sampler->offsets[next])) - 1.2);
        next = (size_t)(G_PI * empty * empty);
    }

    list->count = 0;
    for (size_t g = finest; g < MIN(finest + MATTING_SAMPLED_SCALES, sampler->n_grids); g++) {
        const size_t full = list->count + MATTING_SAMPLES_PER_SCALE;
        size_t count = list->count;
        /* Half the points are empty, in no pattern, so a branch on that would cost the most. */
        for (const Offset *offset = sampler->offsets + nearest[g];
             count < full && offset < sampler->offsets + sampler->n_offsets; offset++) {
            const guint32 point =
                point_at(sampler, &sampler->grids[g], (size_t)centres[g].x + (size_t)offset->x,
                         (size_t)centres[g].y + (size_t)offset->y);
            list->pixels[count] = point - 1;
            count += point != 0;
        }
        list->count = count;
    }
}
