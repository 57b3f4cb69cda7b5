/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The subject from a loose lasso or a box around it. */
#pragma once

#include "locate/fitted.h"
#include "locate/guess.h"
#include "locate/lasso.h"

/* A guess that knows only the outside. */
MattingGuess matting_around_guess(const MattingSurvey *survey, const MattingLasso *lasso);

/* For each patch, how surely its place alone makes it the subject's. */
float *matting_around_core(const MattingGuess *guess, const MattingLasso *lasso);

/* Whether anything inside the outline looks unlike the background. */
gboolean matting_around_holds_something(const MattingSurvey *survey, const MattingLasso *lasso);

void matting_around_locate(MattingGuess *guess, const MattingLasso *lasso,
                           const MattingLocateRules *rules);
