/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strokes that correct a selection. */
#pragma once

#include "matting.h"

/* Sets `strokes` if the paint is a few of them, of either colour or both, and goes with the
 * selection. Other paint stands for itself. All have the photo's size. */
gboolean matting_corrections_read(const MattingImage *photo, const MattingImage *paint,
                                  const MattingPlane *selection, MattingTrimap **strokes,
                                  GError **error);
