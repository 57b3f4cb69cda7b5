/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recovering the background (Wexler et al. 2002, section 4.1). */
#pragma once

#include "multi-image/stack.h"

/* The median of the shots in which each pixel shows, as the reference would see it. It is
 * transparent where none shows it. It becomes every shot's plate, and the caller frees it. */
MattingImage *matting_mosaic(MattingStack *stack, MattingProgress progress, GError **error);
