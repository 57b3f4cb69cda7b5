/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Simple linear iterative clustering (Achanta et al. 2012): k-means on colour and place, where each
 * mean competes only for the pixels around it. Crumbs then join their likest neighbour. */
#include "locate/patches.h"

#include "core/arena.h"
#include "core/pixel.h"

#include <string.h>

enum {
    ROUNDS = 5,
    CRUMB_ROUNDS = 4,
    STRIP = 32, /* rows that one thread assigns together */
};

/* The difference in colour that counts as much as a patch's side. */
static const float COMPACTNESS = 0.08f;

typedef struct {
    Float4 colour; /* the last lane counts the pixels */
    float x, y;
} Centre;

typedef struct {
    const MattingMiniature *miniature;
    size_t side, n_pixels, n_centres;
    Centre *centres;
    guint32 *labels;
    float *least;     /* the distance to the best centre, or to the likest neighbour */
    guint32 *parents; /* a forest of pixels, with each patch's first pixel as its root */
    Float4 *sums;     /* at each root: as a centre's colour */
} Cutting;

static Float4 colour_at(const MattingMiniature *miniature, size_t i)
{
    return (Float4){miniature->colour[0]->values[i], miniature->colour[1]->values[i],
                    miniature->colour[2]->values[i], 1};
}

static void move_centres(const Cutting *cutting)
{
    const MattingMiniature *miniature = cutting->miniature;
    memset(cutting->centres, 0, cutting->n_centres * sizeof(Centre));
    for (size_t y = 0, i = 0; y < miniature->height; y++)
        for (size_t x = 0; x < miniature->width; x++, i++) {
            Centre *centre = &cutting->centres[cutting->labels[i]];
            centre->colour += colour_at(miniature, i);
            centre->x += (float)(int)x;
            centre->y += (float)(int)y;
            cutting->least[i] = INFINITY;
        }
    for (Centre *centre = cutting->centres; centre < cutting->centres + cutting->n_centres;
         centre++) {
        const float count = MAX(centre->colour[3], 1);
        *centre = (Centre){centre->colour / count, centre->x / count, centre->y / count};
    }
}

MATTING_VECTORISED static void assign_strip(const Cutting *cutting, size_t top, size_t bottom)
{
    const MattingMiniature *miniature = cutting->miniature;
    const size_t side = cutting->side, width = miniature->width;
    const float stiffness = COMPACTNESS * COMPACTNESS / (float)(side * side);
    for (guint32 label = 0; label < cutting->n_centres; label++) {
        const Centre centre = cutting->centres[label];
        if (centre.colour[3] == 0)
            continue;
        const size_t column = (size_t)centre.x + 1, row = (size_t)centre.y + 1;
        const int left = (int)(column - MIN(column, side)), right = (int)MIN(column + side, width);
        for (size_t y = MAX(row - MIN(row, side), top); y < MIN(row + side, bottom); y++) {
            const float *l = miniature->colour[0]->values + y * width;
            const float *a = miniature->colour[1]->values + y * width;
            const float *b = miniature->colour[2]->values + y * width;
            float *least = cutting->least + y * width;
            guint32 *labels = cutting->labels + y * width;
            const float down = (float)(int)y - centre.y;
#pragma omp simd simdlen(8)
            for (int x = left; x < right; x++) {
                const float dl = l[x] - centre.colour[0], da = a[x] - centre.colour[1];
                const float db = b[x] - centre.colour[2], across = (float)x - centre.x;
                const float distance =
                    dl * dl + da * da + db * db + stiffness * (across * across + down * down);
                const guint32 before = labels[x];
                labels[x] = distance < least[x] ? label : before;
                least[x] = MIN(distance, least[x]);
            }
        }
    }
}

static void cluster(const Cutting *cutting)
{
    const size_t width = cutting->miniature->width, height = cutting->miniature->height;
    const size_t side = cutting->side, columns = matting_divide_up(width, side);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            cutting->labels[y * width + x] = (guint32)(y / side * columns + x / side);
    for (size_t round = 0; round < ROUNDS; round++) {
        move_centres(cutting);
#pragma omp parallel for
        for (size_t top = 0; top < height; top += STRIP)
            assign_strip(cutting, top, MIN(top + STRIP, height));
    }
}

static guint32 root_of(const Cutting *cutting, size_t pixel)
{
    guint32 *parents = cutting->parents, i = (guint32)pixel;
    while (parents[i] != i)
        i = parents[i] = parents[parents[i]];
    return i;
}

static void join(const Cutting *cutting, size_t one, size_t other)
{
    const guint32 a = root_of(cutting, one), b = root_of(cutting, other);
    if (a == b)
        return;
    cutting->parents[MAX(a, b)] = MIN(a, b);
    cutting->sums[MIN(a, b)] += cutting->sums[MAX(a, b)];
}

static void join_clusters(const Cutting *cutting)
{
    const size_t width = cutting->miniature->width;
    for (size_t y = 0, i = 0; y < cutting->miniature->height; y++)
        for (size_t x = 0; x < width; x++, i++) {
            cutting->parents[i] = (guint32)i;
            cutting->sums[i] = colour_at(cutting->miniature, i);
            if (x > 0 && cutting->labels[i] == cutting->labels[i - 1])
                join(cutting, i, i - 1);
            if (y > 0 && cutting->labels[i] == cutting->labels[i - width])
                join(cutting, i, i - width);
        }
}

/* Notes in the labels which neighbour each of the two likes best so far, if it is a crumb. */
static void compare(const Cutting *cutting, guint32 a, guint32 b, float crumb)
{
    const Float4 one = cutting->sums[a], other = cutting->sums[b];
    if (a == b || MIN(one[3], other[3]) >= crumb)
        return;
    const float distance = matting_colour_distance2(one / one[3], other / other[3]);
    for (size_t turn = 0; turn < 2; turn++) {
        const guint32 own = turn ? a : b;
        if (distance < cutting->least[own]) {
            cutting->least[own] = distance;
            cutting->labels[own] = turn ? b : a;
        }
    }
}

static void join_crumbs(const Cutting *cutting, float crumb)
{
    const size_t width = cutting->miniature->width;
    guint32 *parents = cutting->parents;
    for (size_t y = 0, i = 0; y < cutting->miniature->height; y++)
        for (size_t x = 0; x < width; x++, i++) {
            parents[i] = parents[parents[i]];
            cutting->least[i] = INFINITY;
            compare(cutting, parents[i], parents[x > 0 ? i - 1 : i], crumb);
            compare(cutting, parents[i], parents[y > 0 ? i - width : i], crumb);
        }
    for (size_t i = 0; i < cutting->n_pixels; i++)
        if (cutting->least[i] < INFINITY && cutting->sums[root_of(cutting, i)][3] < crumb)
            join(cutting, i, cutting->labels[i]);
}

guint32 *matting_patches_find(const MattingMiniature *miniature, size_t side, size_t *count,
                              GError **error)
{
    const size_t n_pixels = miniature->width * miniature->height;
    const size_t n_centres =
        matting_divide_up(miniature->width, side) * matting_divide_up(miniature->height, side);
    g_auto(MattingArena) arena = {0};
    g_autofree guint32 *labels = matting_new(guint32, n_pixels, error);
    const Cutting cutting = {
        miniature,
        side,
        n_pixels,
        n_centres,
        .centres = matting_arena_new(&arena, Centre, n_centres, error),
        .labels = labels,
        .least = matting_arena_new(&arena, float, n_pixels, error),
        .parents = matting_arena_new(&arena, guint32, n_pixels, error),
        .sums = matting_arena_new(&arena, Float4, n_pixels, error),
    };
    if (!labels || arena.failed)
        return NULL;

    cluster(&cutting);
    join_clusters(&cutting);
    /* The smallest first, so that a thin line's pixels find one another. */
    for (size_t round = 0; round < CRUMB_ROUNDS; round++)
        join_crumbs(&cutting, (float)(side * side) / (round ? 4 : 16));
    *count = 0;
    for (size_t i = 0; i < n_pixels; i++)
        labels[i] = cutting.parents[i] == i ? (guint32)(*count)++ : labels[cutting.parents[i]];
    return g_steal_pointer(&labels);
}
