/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Triangulation: a glossy table that is not in the plates shows each backdrop's colour, but not the
 * part of the backdrop that it hides. */
#pragma once

#include "multi-image/stack.h"

/* Clears the pixels whose own light changes with the backdrop, as no subject's does. */
gboolean matting_clear_mirrors(const MattingStack *stack, MattingPlane *alpha,
                               MattingProgress progress, GError **error);
