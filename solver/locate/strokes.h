/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The subject from white and black strokes alone. */
#pragma once

#include "locate/fitted.h"
#include "locate/guess.h"

/* For each patch, 1 if it has more white than black, −1 if it has more black, and else 0. The marks
 * are of the photo's size. */
float *matting_strokes_read(const MattingSurvey *survey, const MattingTrimap *marks);

/* The guess must know patches of both sides. */
void matting_strokes_locate(MattingGuess *guess, const MattingLooks *rules);
