/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finished pictures from a matte and its colours. It works on buffers alone. */
#pragma once

#include "host/ids.h"
#include "matting.h"

/* The bounds of all that can be seen, and `margin` more on each side, also past the photo's edge.
 */
gboolean compose_find_crop(const MattingPlane *alpha, int margin, Area *crop, GError **error);
/* Each replaces the buffer by that part of it. What lies outside is all zeros. */
gboolean compose_crop_image(MattingImage **image, Area crop, GError **error);
gboolean compose_crop_plane(MattingPlane **plane, Area crop, GError **error);

/* Multiplies the matte by the photo's own opacity. */
void compose_matte(MattingPlane *alpha, const MattingImage *photo);
/* Multiplies the colours' opacity by the matte. A pixel that is then more faint than `least` is
 * wiped, so that no trace of the old background lies under it. */
void compose_cutout(MattingImage *colours, MattingPlane *alpha, float least);

/* An opaque picture of that size: the given one over white, scaled to cover it and centred. */
MattingImage *compose_background(const MattingImage *picture, size_t width, size_t height,
                                 GError **error);
/* In linear light. The background is opaque, and has the picture's size or a single pixel. */
void compose_over(MattingImage *picture, const MattingImage *background);
