/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Scribbles painted on a copy of the photo, where the photo's own black and white must not count.
 *
 * In both functions `trimap` holds matting_paint_mark() of each pixel of the hints. */
#pragma once

#include "matting.h"

gboolean matting_hints_are_copy(const MattingImage *photo, const MattingImage *hints,
                                const MattingTrimap *trimap);

/* Makes every mark unknown that was not painted. */
gboolean matting_hints_keep_strokes(const MattingImage *photo, const MattingImage *hints,
                                    MattingTrimap *trimap, GError **error);
