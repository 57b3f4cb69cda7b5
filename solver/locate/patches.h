/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cutting a miniature into patches of nearly one colour, whose borders follow its edges. */
#pragma once

#include "locate/miniature.h"

/* Gives each pixel's patch, and their `count`. Patches are connected, and about `side` wide. */
guint32 *matting_patches_find(const MattingMiniature *miniature, size_t side, size_t *count,
                              GError **error);
