/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parts of a subject that the paper shows through: hair, foliage and mesh. */
#pragma once

#include "backdrop/paper-changes.h"

/* All have the size of the small copy. */
typedef struct {
    MattingPlane *depth;    /* into the mask, for its first few pixels */
    MattingPlane *contrast; /* how far the opaque subject nearby is from the paper */
    MattingTrimap *zone;    /* unknown in the openwork */
} MattingOpenwork;

/* Clear it after a failure too. */
gboolean matting_openwork_find(MattingOpenwork *openwork, const MattingPaperChanges *changes,
                               const MattingTrimap *mask, GError **error);
void matting_openwork_clear(MattingOpenwork *openwork);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingOpenwork, matting_openwork_clear)
