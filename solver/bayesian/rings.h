/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order of the march: rings of cells, from the known regions inward. */
#pragma once

#include "matting.h"

typedef struct {
    guint32 ring, cell;
    float guess; /* α by the distances to the two known regions alone */
} MattingStop;

typedef struct {
    size_t width, height; /* in cells */
    /* The cells that hold an unknown pixel, ring by ring. */
    MattingStop *stops;
    size_t n_stops;
    /* The cells that a window can read are numbered from 1, and the rest are 0. */
    guint32 *slots;
    size_t n_slots;
} MattingRings;

/* A window reads `reach` cells to each side. Clear the rings after a failure too. */
gboolean matting_rings_init(MattingRings *rings, const MattingTrimap *trimap, size_t reach,
                            GError **error);
void matting_rings_clear(MattingRings *rings);
