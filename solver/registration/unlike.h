/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a photo differs from its plate by more than grain, misregistration and shade explain. */
#pragma once

#include "registration/noise.h"
#include "registration/plate.h"

typedef struct {
    MattingNoise noise;
    /* The deviation, as a fraction of the sRGB value, of the light that the subject's shadow and
     * glow take away and add. */
    float shading;
} MattingLikeness;

/* A log of the odds that each pixel is not the plate's, between -1 and 3, and 0 where either
 * picture has no pixel. It measures the likeness, but keeps a grain that is already above 0. */
MattingPlane *matting_unlike_plate(const MattingImage *photo, const MattingPlate *plate,
                                   MattingLikeness *likeness, GError **error);
