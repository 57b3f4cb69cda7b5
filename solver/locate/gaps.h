/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The background shows between an arm and the body, where no path from outside leads. */
#pragma once

#include "locate/guess.h"

/* Takes such gaps out of the subject. */
void matting_gaps_open(MattingGuess *guess);
