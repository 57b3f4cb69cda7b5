/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chuang et al. 2001, section 3: samples are weighted by a Gaussian fall-off with distance. */
#include "bayesian/window.h"

#include "core/memory.h"
#include "core/shrink.h"

enum {
    MOST_STEPS = 4,  /* to each side; a larger window skips cells */
    GROWN_REACH = 2, /* in batches of a level */
};

/* The paper has σ = 8 pixels, and its implementations a window of 25. */
static const float SIGMA_PER_WINDOW = 0.32f;
static const float GROWN_SIGMA = 3; /* in the samples of a level */
static const float ENOUGH_WEIGHT = 2;

static const float LANE_X[MATTING_LANES] = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
static const float LANE_Y[MATTING_LANES] = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};

typedef struct {
    MattingSamples *samples;
    size_t count;
    float weight;
    float x, y, sigma; /* the fall-off, in the samples of the grid being read */
} Gathering;

size_t matting_window_reach(size_t window)
{
    return matting_divide_up(window / 2, MATTING_CELL);
}

static size_t lane_at(size_t x, size_t y)
{
    return y % MATTING_CELL * MATTING_CELL + x % MATTING_CELL;
}

static MattingBatch *batch_at(const MattingBatchGrid *grid, size_t x, size_t y)
{
    return &grid->batches[y / MATTING_CELL * grid->width + x / MATTING_CELL];
}

static gboolean add_level(MattingSide *side, size_t width, size_t height, GError **error)
{
    MattingBatchGrid *level = &side->levels[side->n_levels++];
    level->width = matting_divide_up(width, MATTING_CELL);
    level->height = matting_divide_up(height, MATTING_CELL);
    level->batches = matting_new0(MattingBatch, level->width * level->height, error);
    return level->batches != NULL;
}

/* Real colours stand for their squares: means would understate the spread. */
static void pick_from_row(const MattingBatchGrid *level, const MattingImage *photo,
                          const MattingTrimap *trimap, MattingMark mark, size_t y)
{
    for (size_t x = 0; x < photo->width; x++) {
        const size_t i = y * photo->width + x;
        if (trimap->marks[i] != mark || photo->pixels[i].a == 0)
            continue;
        const size_t u = x / MATTING_CELL, v = y / MATTING_CELL;
        const MattingPixel pixel = photo->pixels[i];
        matting_batch_set(batch_at(level, u, v), lane_at(u, v),
                          (MattingColour){pixel.r, pixel.g, pixel.b}, 1);
        x |= MATTING_CELL - 1;
    }
}

static void pick_from_level(const MattingBatchGrid *level, const MattingBatchGrid *finer)
{
    for (size_t y = 0; y < finer->height * MATTING_CELL; y++)
        for (size_t x = 0; x < finer->width * MATTING_CELL; x++) {
            const MattingBatch *from = batch_at(finer, x, y);
            if (from->weight[lane_at(x, y)] > 0)
                matting_batch_set(batch_at(level, x / 2, y / 2), lane_at(x / 2, y / 2),
                                  matting_batch_get(from, lane_at(x, y)), 1);
        }
}

gboolean matting_side_build_levels(MattingSide *side, const MattingImage *photo,
                                   const MattingTrimap *trimap, MattingMark mark, GError **error)
{
    if (!add_level(side, side->width, side->height, error))
        return FALSE;
#pragma omp parallel for schedule(static, MATTING_CELL *MATTING_CELL)
    for (size_t y = 0; y < photo->height; y++)
        pick_from_row(side->levels, photo, trimap, mark, y);

    for (const MattingBatchGrid *last = side->levels;
         last->width * last->height > 1 && side->n_levels < MATTING_MAX_LEVELS; last++) {
        if (!add_level(side, last->width * MATTING_CELL / 2, last->height * MATTING_CELL / 2,
                       error))
            return FALSE;
        pick_from_level(last + 1, last);
    }
    return TRUE;
}

void matting_side_clear(MattingSide *side)
{
    g_free(side->cells);
    for (size_t i = 0; i < side->n_levels; i++)
        g_free(side->levels[i].batches);
}

/* Adds the batch in that column and row of its grid, unless it is empty. */
MATTING_INLINE void take(Gathering *gathering, const MattingBatch *restrict batch, gssize column,
                         gssize row)
{
    const float left = (float)(column * MATTING_CELL) - gathering->x;
    const float top = (float)(row * MATTING_CELL) - gathering->y;
    const float scale = 1 / (16 * gathering->sigma * gathering->sigma);
    MattingBatch *restrict taken = &gathering->samples[gathering->count].batch;
#pragma omp simd
    for (size_t i = 0; i < MATTING_LANES; i++) {
        /* exp(-t) is close to (1 - t / 8)⁸. */
        const float x = left + LANE_X[i], y = top + LANE_Y[i];
        const float root = 1 - (x * x + y * y) * scale, square = root * root;
        const float weight = batch->weight[i] * (square * square) * (square * square);
        taken->r[i] = batch->r[i];
        taken->g[i] = batch->g[i];
        taken->b[i] = batch->b[i];
        taken->weight[i] = root > 0.1f ? weight : 0;
    }
    const float weight = matting_lanes_sum(taken->weight);
    gathering->weight += weight;
    gathering->count += weight > 0;
}

MATTING_INLINE gboolean is_within(gssize x, gssize y, size_t width, size_t height)
{
    return (size_t)x < width && (size_t)y < height;
}

MATTING_VECTORISED
static void take_cells(Gathering *gathering, const MattingSide *side, gssize x, gssize y,
                       size_t reach)
{
    const gssize step = (gssize)matting_divide_up(reach, MOST_STEPS);
    const gssize span = (gssize)reach / step * step;
    for (gssize v = y - span; v <= y + span; v += step)
        for (gssize u = x - span; u <= x + span; u += step)
            if (is_within(u, v, side->width, side->height))
                take(gathering, &side->cells[side->slots[(size_t)v * side->width + (size_t)u]], u,
                     v);
}

MATTING_VECTORISED
static void take_level(Gathering *gathering, const MattingBatchGrid *level, gssize x, gssize y)
{
    for (gssize v = y - GROWN_REACH; v <= y + GROWN_REACH; v++)
        for (gssize u = x - GROWN_REACH; u <= x + GROWN_REACH; u++)
            if (is_within(u, v, level->width, level->height))
                take(gathering, &level->batches[(size_t)v * level->width + (size_t)u], u, v);
}

size_t matting_window_gather(const MattingSide *side, size_t x, size_t y, size_t window,
                             MattingSamples *samples)
{
    const float middle = (MATTING_CELL - 1) / 2.0f;
    Gathering gathering = {.samples = samples,
                           .x = (float)(x * MATTING_CELL) + middle,
                           .y = (float)(y * MATTING_CELL) + middle,
                           .sigma = SIGMA_PER_WINDOW * (float)window};
    take_cells(&gathering, side, (gssize)x, (gssize)y, matting_window_reach(window));

    gathering.sigma = GROWN_SIGMA;
    for (size_t i = 0; i < side->n_levels && gathering.weight < ENOUGH_WEIGHT; i++) {
        gathering.x = ((float)x + 0.5f) / (float)(1 << i) - 0.5f;
        gathering.y = ((float)y + 0.5f) / (float)(1 << i) - 0.5f;
        take_level(&gathering, &side->levels[i], (gssize)(x >> i) / MATTING_CELL,
                   (gssize)(y >> i) / MATTING_CELL);
    }
    return gathering.count;
}
