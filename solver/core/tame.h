/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Float layers can hold anything. A tame image holds only values in 0..1, and is black where it is
 * transparent, so that no method has to think about the rest. */
#pragma once

#include "matting.h"

gboolean matting_image_is_tame(const MattingImage *image);
/* Whether any pixel of a tame image is transparent. */
gboolean matting_image_has_holes(const MattingImage *image);

/* The value that should count as white: 1, unless more than a few highlights lie above that. */
float matting_image_white(const MattingImage *image);

/* A copy divided by `white` and clipped. Pixels with NaN or infinity take their neighbours' colour.
 */
MattingImage *matting_image_tame(const MattingImage *image, float white, GError **error);
