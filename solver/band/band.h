/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A trimap from a selection or mask: an unknown band along its edge. */
#pragma once

#include "core/progress.h"

/* The mask has the photo's size. The photo need not be tame. */
MattingTrimap *matting_band_open(const MattingImage *photo, const MattingPlane *mask,
                                 const MattingOptions *options, MattingProgress progress,
                                 GError **error);
