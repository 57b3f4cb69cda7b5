/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A rough, hard split of a picture into subject and background (Wexler et al. 2002, section 4.1).
 */
#pragma once

#include "core/progress.h"

/* The mask of zeros and ones that collects the most `evidence`, a log of the odds on the subject
 * at each pixel, less `tension` for each pixel of outline. Along an edge of the photo, the outline
 * is cheaper. */
MattingPlane *matting_cut(const MattingImage *photo, const MattingPlane *evidence, float tension,
                          MattingProgress progress, GError **error);

/* Adds to the evidence what a pixel's colour says, going by the colours of the pixels that already
 * have some. A colour that only one side has is worth `weight`. */
gboolean matting_add_colour_evidence(const MattingImage *photo, MattingPlane *evidence,
                                     float weight, GError **error);

/* Makes the evidence overwhelming wherever the hints, if any, have a mark. */
void matting_add_hint_evidence(const MattingTrimap *hints, MattingPlane *evidence);

/* 1 within `margin` pixels of where the mask is above ½, and falling to 0 over one more pixel. */
MattingPlane *matting_mask_grow(const MattingPlane *mask, float margin, GError **error);

/* The squared colour difference between a pixel and its neighbours, for a step of one pixel. */
float matting_gradient2(const MattingImage *image, size_t x, size_t y);
