/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Scribbles leave the whole photo to the colour model, which half doubts every eye and every leaf
 * whose colour no stroke crossed. */
#pragma once

#include "matting.h"

/* Wipes each faint patch that lies wholly within the opaque, or wholly within the clear. */
gboolean matting_wipe_blemishes(MattingPlane *alpha, GError **error);
