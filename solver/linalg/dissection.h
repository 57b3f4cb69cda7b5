/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Nested dissection (George 1973): an order for a grid's cells that keeps a Cholesky factor sparse.
 * A line of cells cuts the grid in two; both halves come first, each cut in the same way, and the
 * line last. */
#pragma once

#include "linalg/grid.h"

enum {
    MATTING_DISSECTION_DEPTH = 5
};

typedef struct {
    guint32 *order; /* the cell at each place */
    /* The top of the tree, as places: piece 1 is the first line, and piece p has the children 2p
     * and 2p + 1. The pieces at the full depth hold all that lies below. Pieces of one depth do not
     * depend on one another. */
    MattingSpan pieces[2 << MATTING_DISSECTION_DEPTH];
} MattingDissection;

gboolean matting_dissection_init(MattingDissection *dissection, const MattingGrid *grid,
                                 MattingArena *arena, GError **error);
