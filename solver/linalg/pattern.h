/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the Cholesky factor of a block matrix is not zero, below its diagonal. Rows and columns
 * count places in the order of a dissection. */
#pragma once

#include "linalg/dissection.h"

typedef struct {
    MattingDissection dissection;
    guint32 *places;  /* of each cell */
    guint32 *parents; /* the elimination tree */
    /* The products of two blocks that factoring takes; infinite once that passes the budget, and
     * then the rest is missing. */
    double work;

    size_t *column_starts, *row_starts;
    guint32 *rows;    /* of each entry, column by column, ascending */
    guint32 *columns; /* of each entry, row by row, ascending */
    guint32 *entries; /* for each entry, row by row, its index column by column */
} MattingPattern;

gboolean matting_pattern_init(MattingPattern *pattern, const MattingGrid *grid, double budget,
                              MattingArena *arena, GError **error);
