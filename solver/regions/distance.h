/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The exact Euclidean distance transform, in time linear in the pixels. */
#pragma once

#include "matting.h"

enum {
    MATTING_DISTANCE_MAX = 30000
};

/* Each pixel's distance to the nearest that has `mark`, or `limit` if that is less. A low limit is
 * faster, and MATTING_DISTANCE_MAX is the highest. */
MattingPlane *matting_distance_to(const MattingTrimap *trimap, MattingMark mark, float limit,
                                  GError **error);

/* The same, to the nearest pixel that has any other mark. */
MattingPlane *matting_distance_out_of(const MattingTrimap *trimap, MattingMark mark, float limit,
                                      GError **error);
