/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solid parts of the subject that came out translucent only because they look like the paper. */
#pragma once

#include "backdrop/paper-survey.h"

/* Makes them opaque. `mask` is the one that α was found in. */
gboolean matting_paper_fill_dents(const MattingPaperSurvey *survey, const MattingTrimap *mask,
                                  MattingPlane *alpha, GError **error);
