/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Nobody draws far around nothing, so the subject must come near all of its lasso, and near each
 * side of a convex one or a box. A cut alone would rather lose a limb. */
#pragma once

#include "locate/guess.h"
#include "locate/lasso.h"

/* How deep in the lasso a guess's outline runs: the median, and the range of the middle half. */
typedef struct {
    float usual, range;
} MattingMargin;

MattingMargin matting_margin_measure(const MattingGuess *guess, const MattingLasso *lasso);

/* Cuts, drops the debris, and raises the odds wherever the subject stops short, a few times over.
 */
void matting_reach_out(MattingGuess *guess, const MattingLasso *lasso);
