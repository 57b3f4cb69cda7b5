/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Clearing a mask of specks. */
#pragma once

#include "matting.h"

typedef struct {
    float value;                  /* of the regions in question: 0 or 1 */
    float share;                  /* of the weightiest region of ones, that a region needs */
    const MattingPlane *evidence; /* a pixel weighs the square of this, or 1 if it is NULL */
    const MattingTrimap *hints;   /* if any: a region that they agree with is left alone */
} MattingIslands;

/* Flips each connected region that weighs too little. */
gboolean matting_remove_islands(MattingPlane *mask, MattingIslands islands, GError **error);
