/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Enlarging a matte by interpolating the coefficients of α ≈ a·I + b, and not α itself, so that it
 * gains the detail of the larger photo (Levin et al. 2006, section 5). */
#pragma once

#include "matting.h"

/* `small_photo` is `photo` shrunk by 2. The result is not clipped. */
MattingPlane *matting_enlarge(const MattingPlane *small_alpha, const MattingImage *small_photo,
                              const MattingImage *photo, GError **error);
