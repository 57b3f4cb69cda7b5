/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Most of a real outline is solid, and there least squares is too timid: where the colours leave it
 * in doubt it settles for a half. This tells doubt from hair and blur, and turns it into a step. */
#pragma once

#include "automatic/fitted.h"
#include "automatic/place.h"

typedef struct {
    const MattingImage *photo;
    const MattingTrimap *trimap;
    const MattingPlaces *places;
    const MattingPlane *alpha;
    const MattingPlane *mean, *variance; /* of the colour model */
    gboolean is_compressed;
} MattingSolved;

/* Fills `solid`, which may be the mean. The blend's items are pixels. */
gboolean matting_solidify(const MattingSolved *solved, const MattingBlend *blend,
                          MattingPlane *solid, GError **error);
