/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How a mask and the matte that was solved along it compare, from place to place. */
#pragma once

#include "automatic/cells.h"

typedef struct {
    const MattingImage *photo;
    const MattingTrimap *trimap;
    const MattingPlane *mask, *alpha;
    gboolean is_compressed;
} MattingRivals;

/* What surrounds a pixel. */
enum {
    MATTING_RIVALRY_MASK_NEAR,
    MATTING_RIVALRY_ALPHA_NEAR,
    MATTING_RIVALRY_ALPHA_FAR,
    MATTING_RIVALRY_DISPUTE, /* |echo − mask| */
    MATTING_RIVALRY_EXCESS,  /* echo − mask */
    MATTING_RIVALRY_PULL,    /* how far inside the mask's edge the photo's lies */
    MATTING_RIVALRY_SIGHT,   /* the colour's step at whichever edge has more */
    /* The rest are logarithms. */
    MATTING_RIVALRY_MASK_STEP,   /* the colour's step at the mask's edge */
    MATTING_RIVALRY_MASK_ACROSS, /* and the part of that which runs across it */
    MATTING_RIVALRY_MASK_WIDTH,  /* of what is mixed, along the edge */
    MATTING_RIVALRY_MASK_WIDTH_FAR,
    MATTING_RIVALRY_ALPHA_WIDTH,
    MATTING_RIVALRY_RAGGED, /* the length of the matte's edge over the mask's */
    MATTING_RIVALRY_PLANES
};

/* The σ, in pixels, of the blur that a mask shows where its edge is steepest. */
float matting_mask_blur(const MattingPlane *mask);

/* `echo` is the matte, blurred as the mask is. */
gboolean matting_rivalry_measure(MattingCells *rivalry, size_t side, const MattingRivals *rivals,
                                 const MattingPlane *echo, GError **error);
