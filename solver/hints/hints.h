/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user's paint means. */
#pragma once

#include "matting.h"

typedef struct {
    MattingTrimap *marks;
    MattingPlane *outline;
} MattingHints;

/* Fills in the outline where the paint is a mask, and else the marks. Hints that are not needed are
 * always marks, and may lack either colour. */
gboolean matting_paint_read(const MattingImage *photo, const MattingImage *paint,
                            gboolean is_needed, MattingHints *hints, GError **error);
