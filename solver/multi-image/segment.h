/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling the layers apart by their motion (Wexler et al. 2002, section 4.2). */
#pragma once

#include "multi-image/stack.h"

/* For each pixel of the reference, a log of the odds that it moves with the shots' fronts and not
 * with their backs. Until the shots have covers, it treats the two alike. */
MattingPlane *matting_motion_evidence(const MattingStack *stack, GError **error);

/* Sets the mask. */
gboolean matting_segment(MattingStack *stack, MattingProgress progress, GError **error);
