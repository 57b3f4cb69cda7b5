/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a rough selection is wrong, by a quick matte of a small copy of the photo. */
#pragma once

#include "core/progress.h"

/* The trimap has a band along the mask's edge, and both are the size of the tame `photo`. Gives
 * MATTING_UNKNOWN around each place where the matte disputes the mask: far around, if it is hair.
 */
MattingTrimap *matting_band_probe(const MattingImage *photo, const MattingPlane *mask,
                                  const MattingTrimap *trimap, MattingProgress progress,
                                  GError **error);
