/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sliding window, which gathers one side's colour samples around a cell of 4×4 pixels. */
#pragma once

#include "bayesian/clusters.h"
#include "matting.h"

enum {
    MATTING_CELL = 4, /* a batch holds a cell's rows, one after another */
    MATTING_MAX_LEVELS = 16,
    MATTING_MAX_WINDOW_BATCHES = 9 * 9 + MATTING_MAX_LEVELS * 5 * 5,
};

typedef struct {
    size_t width, height; /* in batches */
    MattingBatch *batches;
} MattingBatchGrid;

/* All the samples of one side. */
typedef struct {
    size_t width, height; /* in cells */
    const guint32 *slots; /* each cell's index in `cells`; borrowed */
    MattingBatch *cells;  /* known and solved pixels */
    /* Known pixels only, for a window that has to grow: one from each cell, then one from each
     * 2×2 of those, and so on. */
    MattingBatchGrid levels[MATTING_MAX_LEVELS];
    size_t n_levels;
} MattingSide;

/* How many cells to each side a window of that many pixels reads. */
size_t matting_window_reach(size_t window);

/* Fills the levels from the pixels that have `mark`. */
gboolean matting_side_build_levels(MattingSide *side, const MattingImage *photo,
                                   const MattingTrimap *trimap, MattingMark mark, GError **error);
void matting_side_clear(MattingSide *side);

/* The samples around cell (x, y), weighted by the fall-off. The window grows until it has enough.
 * Gives the number of batches, which is at most MATTING_MAX_WINDOW_BATCHES. */
size_t matting_window_gather(const MattingSide *side, size_t x, size_t y, size_t window,
                             MattingSamples *samples);
