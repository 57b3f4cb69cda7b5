/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A rough, hard split of a picture into subject and background (Wexler et al. 2002, section 4.1).
 */
#pragma once

#include "core/progress.h"

/* The outline is cheaper along an edge of the photo, unless the plate, which may be NULL, has the
 * same edge. Elsewhere each pixel of it costs `tension`. */
typedef struct {
    const MattingImage *photo, *plate;
    float tension;
} MattingOutline;

/* The mask of zeros and ones that collects the most `evidence`, a log of the odds on the subject
 * at each pixel, less the cost of its outline. */
MattingPlane *matting_cut(MattingOutline outline, const MattingPlane *evidence,
                          MattingProgress progress, GError **error);

/* Adds to `sum`, which may be the evidence itself, what a pixel's colour says, going by the colours
 * of the pixels that have evidence. A colour that only one side has is worth `weight`. */
gboolean matting_add_colour_evidence(const MattingImage *photo, const MattingPlane *evidence,
                                     float weight, MattingPlane *sum, GError **error);

/* Makes the evidence overwhelming wherever the hints, if any, have a mark. */
void matting_add_hint_evidence(const MattingTrimap *hints, MattingPlane *evidence);

/* 1 within `margin` pixels of where the mask is above ½, and falling to 0 over one more pixel. */
MattingPlane *matting_mask_grow(const MattingPlane *mask, float margin, GError **error);
