/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turning what a matte has settled into constraints (Levin et al. 2006, section 5). */
#pragma once

#include "matting.h"

typedef struct {
    float threshold; /* how near to 0 or 1 counts as settled */
    size_t margin;   /* how far around a pixel the same must hold */
} MattingSettling;

/* A copy of the trimap, with its settled pixels known too. */
MattingTrimap *matting_settle(const MattingTrimap *trimap, const MattingPlane *alpha,
                              MattingSettling settling, GError **error);

/* Sets the known pixels, and clips the rest to 0..1. */
void matting_plane_constrain(MattingPlane *alpha, const MattingTrimap *trimap);
