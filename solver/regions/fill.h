/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Smooth colour for the pixels that have none. */
#pragma once

#include "core/pixel.h"

/* Lays the image over ever smaller copies of itself, so that colours spread into whatever is
 * transparent. Opacities stay as they were. */
gboolean matting_image_fill(MattingImage *image, GError **error);
double matting_image_fill_memory(const MattingImage *image);
