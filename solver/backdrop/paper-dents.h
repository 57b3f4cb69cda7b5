/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Patches inside a solid subject that came out translucent only because they look like the paper.
 */
#pragma once

#include "matting.h"

/* Makes them opaque. `mask` is the one that α was found in. */
gboolean matting_paper_fill_dents(const MattingTrimap *mask, MattingPlane *alpha, GError **error);
