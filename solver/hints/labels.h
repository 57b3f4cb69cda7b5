/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Masks whose pixels are numbers or colours of classes, not white and black. */
#pragma once

#include "matting.h"

/* Sets `shape` if the paint is such a mask: 1 on the subject, 0 on the background, and ½ on a class
 * that lies between them. The photo has the paint's size.
 *
 * Unless the hints are needed, only labels that would all pass for black count. A colour on black
 * then says "not here", and leaves the rest open. */
gboolean matting_labels_read(const MattingImage *photo, const MattingImage *paint,
                             MattingHintsKind kind, gboolean is_needed, MattingPlane **shape,
                             GError **error);
