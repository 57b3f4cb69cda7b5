/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Clearing a soft matte of loose pieces, and filling its holes. */
#pragma once

#include "matting.h"

/* Each acts on pieces of up to `area` pixels. The largest piece is never a speck, and what reaches
 * the border is never a hole. */
gboolean matting_remove_specks(MattingPlane *alpha, size_t area, GError **error);
gboolean matting_fill_holes(MattingPlane *alpha, size_t area, GError **error);
