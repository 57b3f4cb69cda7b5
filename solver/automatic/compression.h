/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a photo has been through JPEG, or anything else that halves the colours' resolution. */
#pragma once

#include "matting.h"

/* It goes by the unknown pixels. A grey photo gives no sign, and does not count. */
gboolean matting_colours_are_halved(const MattingImage *photo, const MattingTrimap *trimap);

/* Changes the defaults to those for such a photo. What the user set holds. */
void matting_options_suit_compression(MattingOptions *options);
