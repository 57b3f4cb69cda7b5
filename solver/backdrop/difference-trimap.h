/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The trimap of difference matting. */
#pragma once

#include "backdrop/difference-mask.h"

typedef struct {
    MattingTrimap *trimap;
    /* From -1 well outside the mask, through 0 at its edge, to 1 where it is surely solid. */
    MattingPlane *depth;
} MattingDifferenceBand;

/* Unknown along the mask's edge, and wherever the plate's detail shows through the subject. The
 * job's hints overrule it. `background` is the plate as the photo would show it. Clear the band
 * after a failure too. */
gboolean matting_difference_band(MattingDifferenceBand *band, const MattingDifference *difference,
                                 const MattingJob *job, const MattingImage *background,
                                 GError **error);
void matting_difference_band_clear(MattingDifferenceBand *band);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingDifferenceBand, matting_difference_band_clear)
