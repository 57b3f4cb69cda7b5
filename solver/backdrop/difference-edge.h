/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Clears a difference matte of grain and shadow, and fills the nicks in its solid edges. */
#pragma once

#include "backdrop/difference-mask.h"

typedef struct {
    const MattingDifference *difference;
    const MattingImage *photo, *background; /* sRGB */
    const MattingTrimap *trimap;
    const MattingPlane *depth; /* the band's */
} MattingDifferenceEdge;

gboolean matting_difference_firm(const MattingDifferenceEdge *work, MattingPlane *alpha,
                                 GError **error);
