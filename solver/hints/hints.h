/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user's paint means. */
#pragma once

#include "matting.h"

/* Either marks or an outline, of the photo's size. */
typedef struct {
    MattingTrimap *marks;
    /* A hard mask gives only 0 and 1, also when it is scaled. A soft one keeps its values. */
    MattingPlane *outline;
    float coarseness;     /* the photo's pixels to one of the paint's, along the coarser axis */
    gboolean is_on_photo; /* the paint holds the photo's own colours */
} MattingHints;

void matting_hints_clear(MattingHints *hints);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingHints, matting_hints_clear)

/* Fills in the outline where the paint is a mask, and else the marks. Paint of another size is
 * scaled. Hints that are not needed are always marks, and may lack either colour. */
gboolean matting_paint_read_as(const MattingImage *photo, const MattingImage *paint,
                               MattingHintsKind kind, gboolean is_needed, MattingHints *hints,
                               GError **error);

/* The hints as one plane, with ½ for what is unknown. */
MattingPlane *matting_hints_to_plane(const MattingHints *hints, GError **error);
