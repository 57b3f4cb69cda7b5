/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How well hints suit a photo. */
#pragma once

#include "matting.h"

typedef struct {
    /* The contrast across the shape's edge, as a share of that and the contrast beside it. */
    float edge;
    /* How often the colour of a pixel tells whether it is in the shape. */
    float colour;
} MattingFit; /* each about ½ by chance, and at most 1 */

/* `shape` is 1 on the subject, 0 on the background and ½ where unknown. It is stretched over the
 * photo. */
gboolean matting_fit_measure(const MattingImage *photo, const MattingPlane *shape, MattingFit *fit,
                             GError **error);

/* Whether the shape's edge is too good a match for chance. */
static inline gboolean matting_fit_is_outline(MattingFit fit)
{
    return fit.edge > 0.58f;
}
