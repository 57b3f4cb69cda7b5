/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling a mask, hard or soft, from a trimap.
 *
 * In both functions `trimap` holds matting_paint_mark() of each pixel of the paint. */
#pragma once

#include "matting.h"

/* Whether nobody meant anything to be unknown. */
gboolean matting_paint_is_mask(const MattingImage *paint, const MattingTrimap *trimap,
                               MattingHintsKind kind);

/* The mask's tones, with its own black as 0 and its own white as 1, and without JPEG's ringing. */
MattingPlane *matting_mask_read(const MattingImage *paint, const MattingTrimap *trimap,
                                GError **error);

gboolean matting_mask_is_hard(const MattingPlane *mask);
void matting_mask_harden(MattingPlane *mask);
