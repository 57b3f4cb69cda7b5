/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A hard mask of the subject before paper, on the small copy. */
#pragma once

#include "backdrop/paper-survey.h"

MattingTrimap *matting_paper_mask(const MattingPaperSurvey *survey, const MattingPlane *odds,
                                  MattingProgress progress, GError **error);
