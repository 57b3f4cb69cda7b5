/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Registration where the background is known: one clean plate, or one for each view
 * (Wexler et al. 2002, section 4.1; Smith and Blinn 1996). */
#pragma once

#include "multi-image/stack.h"

/* Sets the mask, and each shot's front, exposure and plate. */
gboolean matting_register_with_plates(MattingStack *stack, MattingProgress progress,
                                      GError **error);
