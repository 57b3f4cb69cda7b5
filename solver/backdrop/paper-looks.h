/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the paper is hidden, be it only by a sheer part of the subject. */
#pragma once

#include "backdrop/paper-survey.h"

/* The log of the odds on that, at each pixel. */
MattingPlane *matting_paper_look(const MattingPaperSurvey *survey, const MattingPaperRules *rules,
                                 GError **error);
