/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Registration of both layers from the frames alone (Wexler et al. 2002, section 4.2). */
#pragma once

#include "multi-image/stack.h"

/* Sets the mask, and each shot's front, back, exposure and cover. */
gboolean matting_register_without_plate(MattingStack *stack, MattingProgress progress,
                                        GError **error);
