/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Connected pieces, as runs of pixels. Beyond one look at each pixel, time and memory go with the
 * length of the pieces' outlines. */
#pragma once

#include "matting.h"

typedef enum {
    MATTING_JOIN_SIDES,   /* a pixel has four neighbours */
    MATTING_JOIN_CORNERS, /* or eight */
} MattingJoin;

/* The pixels from index `start` up to `end`, all in one row. */
typedef struct {
    guint32 start, end;
    guint32 piece;
} MattingRun;

/* Runs are in reading order, and pieces are numbered in the order of their first runs. */
typedef struct {
    size_t count, n_runs;
    MattingRun *runs;
} MattingPieces;

/* The pieces of the pixels that have `mark`. */
MattingPieces *matting_pieces_find(const MattingTrimap *trimap, MattingMark mark, MattingJoin join,
                                   GError **error);
void matting_pieces_free(MattingPieces *pieces);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingPieces, matting_pieces_free)

/* Foreground where the plane is above `level`, and background elsewhere. */
MattingTrimap *matting_plane_threshold(const MattingPlane *plane, float level, GError **error);
