/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Direct refinement of a homography with a robust kernel (Wexler et al. 2002, section 4.2), on
 * patches spread over the edges and textures of a layer. */
#pragma once

#include "registration/patch.h"

typedef struct {
    size_t count;
    MattingPoint *centres;
    MattingPatchFit *fits; /* from the last matting_probes_fit() */
} MattingProbes;

/* At most about `limit` of them, where that level of the pair's reference has contrast. */
MattingProbes *matting_probes_new(const MattingPair *pair, size_t level, size_t limit,
                                  GError **error);
void matting_probes_free(MattingProbes *probes);

/* Fills probes->fits, and gives the mean agreement. */
float matting_probes_fit(MattingProbes *probes, const MattingPair *pair, size_t level,
                         MattingHomography homography);

/* Follows the nearest minimum at that level, which must be within a pixel or two. */
MattingHomography matting_probes_refine(MattingProbes *probes, const MattingPair *pair,
                                        size_t level, MattingHomography homography);

/* The same at full size, on many probes. */
gboolean matting_refine_homography(const MattingPair *pair, MattingHomography *homography,
                                   GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingProbes, matting_probes_free)
