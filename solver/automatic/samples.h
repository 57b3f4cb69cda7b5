/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds pixels of one side near a point, at several scales: so a few hundred samples describe both
 * what lies just across the edge, and what the wider scene holds. */
#pragma once

#include "core/arena.h"

enum {
    MATTING_SAMPLES_PER_SCALE = 48,
    MATTING_SAMPLED_SCALES = 4,
    MATTING_MAX_SAMPLES = MATTING_SAMPLES_PER_SCALE * MATTING_SAMPLED_SCALES,
};

typedef struct MattingSampler MattingSampler;

/* Borrows the photo and the trimap. The photo only tells which pixels are transparent, so it may be
 * NULL if none is. */
MattingSampler *matting_sampler_new(const MattingImage *photo, const MattingTrimap *trimap,
                                    MattingMark mark, MattingArena *arena, GError **error);

typedef struct {
    size_t count;
    guint32 pixels[MATTING_MAX_SAMPLES];
} MattingSampleList;

/* The nearest pixels on grids of every 1st, 3rd, 9th… pixel, leaving out those grids that have
 * none nearby. The list is empty only if the side has no visible pixel at all. */
void matting_sampler_find(const MattingSampler *sampler, size_t x, size_t y,
                          MattingSampleList *list);
