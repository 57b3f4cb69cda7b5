/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where one more stroke would help most. */
#pragma once

#include "preview/stroke.h"

/* Each may be NULL. A plane of any size stretches over the whole photo. */
typedef struct {
    const MattingLocation *location;
    const MattingPlane *alpha;
    const GPtrArray *guides;
} Evidence;

/* A few Dabs, the most needed first, and none on a stroke. */
GArray *guidance_find(Evidence evidence, const MattingTrimap *paint);
