/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Masks that are held in the alpha channel: a cut-out of the photo, or a shape of one colour. */
#pragma once

#include "matting.h"

/* Sets `shape` to the paint's opacity, if that is what it means. The photo has the paint's size. */
gboolean matting_alpha_read(const MattingImage *photo, const MattingImage *paint,
                            MattingHintsKind kind, MattingPlane **shape, GError **error);
