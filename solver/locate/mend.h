/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strokes that correct a guess. */
#pragma once

#include "locate/guess.h"

/* A new guess, which differs from `earlier` only in regions that a stroke lands in. `strokes` is as
 * from matting_strokes_read(). */
MattingGuess matting_mend(const MattingGuess *earlier, const float *strokes,
                          const MattingRule *rule);
