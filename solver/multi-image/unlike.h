/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a photo differs from its plate. */
#pragma once

#include "registration/plate.h"

/* A log of the odds that each pixel is not the plate's, between about -1 and 3. It is 0 where
 * either picture has no pixel. */
MattingPlane *matting_unlike_plate(const MattingImage *photo, const MattingPlate *plate,
                                   GError **error);

/* The value below which that share of them lie, or 0 if there are none. Reorders them. */
float matting_quantile(float *values, size_t count, float share);
