/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The colours of the subject, as all the frames together give them. */
#pragma once

#include "multi-image/regression.h"

/* F = u / α where α is large enough to bear it, and the colours nearby where it is not. */
MattingImage *matting_subject_colours(const MattingObserver *observer, const MattingPlane *alpha,
                                      MattingProgress progress, GError **error);
