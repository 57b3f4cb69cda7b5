/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Buffers at another size. The two axes may be scaled differently. */
#pragma once

#include "matting.h"

/* Bilinear where they grow, and with a tent as wide as two new pixels where they shrink. */
MattingImage *matting_image_scale(const MattingImage *image, size_t width, size_t height,
                                  GError **error);
MattingPlane *matting_plane_scale(const MattingPlane *plane, size_t width, size_t height,
                                  GError **error);

/* The thinnest stroke survives, and a new pixel that covers both marks is unknown. */
MattingTrimap *matting_trimap_scale(const MattingTrimap *trimap, size_t width, size_t height,
                                    GError **error);
