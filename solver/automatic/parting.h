/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How well the photo's colours part a mask's two sides, from place to place: a regression of the
 * mask on the colour, along the one direction in which they vary together. */
#pragma once

#include "automatic/cells.h"

/* The planes of the result. */
enum {
    MATTING_PARTING_SLOPE, /* three, one for each channel */
    MATTING_PARTING_OFFSET = 3,
    MATTING_PARTING_DOUBT, /* the log of the share of the mask's variance that it leaves */
    MATTING_PARTING_PLANES
};

/* Over the unknown pixels. */
gboolean matting_parting_measure(MattingCells *parting, size_t side, const MattingImage *photo,
                                 const MattingTrimap *trimap, const MattingPlane *mask,
                                 GError **error);

/* How far a colour speaks for the mask's inside, given the planes' values there. */
MATTING_INLINE float matting_parting_lean(const float *parting, const MattingPixel *colour)
{
    const float *slope = parting + MATTING_PARTING_SLOPE;
    return slope[0] * colour->r + slope[1] * colour->g + slope[2] * colour->b +
           parting[MATTING_PARTING_OFFSET];
}
