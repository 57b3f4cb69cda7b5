/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding the one or two planes that move through a stack of frames (Wexler et al. 2002,
 * section 4.2). */
#pragma once

#include "core/progress.h"
#include "registration/patch.h"

enum {
    MATTING_MAX_LAYERS = 2
};

typedef struct {
    const MattingPyramid *pyramid;
    MattingHomography resting; /* from the reference, had nothing moved */

    /* The results. The layer that explains most comes first. */
    MattingHomography motion[MATTING_MAX_LAYERS];
    /* The share of the reference's detail that each layer finds here and the one before does not.
     */
    float support[MATTING_MAX_LAYERS];
} MattingTrack;

typedef struct {
    const MattingPyramid *reference;
    const MattingPlane *region; /* of the reference, to search in; NULL for all of it */
    size_t n_layers;
    gboolean at_full_size; /* slower, but tells apart layers that hardly move */
    guint32 seed;
    MattingProgress progress;
} MattingLayerSearch;

gboolean matting_find_layers(const MattingLayerSearch *search, MattingTrack *tracks,
                             size_t n_tracks, GError **error);
