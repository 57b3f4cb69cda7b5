/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What all sizes of a request share: its hints read, and its subject located. So a draft and the
 * final matte agree on where the subject is. What a stroke does not change is kept. */
#pragma once

#include "core/progress.h"
#include "preview/request.h"

/* All zeros is an empty one. */
typedef struct {
    /* What the hints were read from, and how. */
    Material *material;
    MattingHintsKind kind;
    gboolean is_needed;
    unsigned edition; /* goes up each time they are read */

    /* The hints under the strokes. Each may be NULL. */
    MattingTrimap *marks;
    const MattingPlane *outline;
    MattingPlane *own_outline;
    GError *fault; /* why they alone will not do */

    MattingLocator *locator;
    MattingTrimap *scribbles;  /* what it was given, with the strokes */
    MattingLocation *location; /* NULL where there is nothing to locate */
    gboolean is_thinned;       /* whether the scribbles lack some of the strokes */
} Groundwork;

void groundwork_clear(Groundwork *groundwork);

gboolean groundwork_lay(Groundwork *groundwork, const MattingImage *photo, const Request *request,
                        MattingProgress progress, GError **error);
