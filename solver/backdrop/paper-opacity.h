/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How much of the paper shows through the subject: in hair, foliage and mesh. */
#pragma once

#include "backdrop/paper-survey.h"

/* α on the small copy, from the odds of matting_paper_look() and the mask that was cut from them.
 * The mask's unknown pixels are labels, and stay opaque. */
MattingPlane *matting_paper_opacity(const MattingPaperSurvey *survey, const MattingPlane *odds,
                                    const MattingTrimap *mask, const MattingPaperRules *rules,
                                    GError **error);
