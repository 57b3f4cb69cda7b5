/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loose hair runs far past any outline, and leaves gaps within it. The band must reach both. */
#pragma once

#include "locate/guess.h"

/* The set of patches that seem to hold some of each side. */
float *matting_wisps_find(const MattingGuess *guess, const MattingRule *rule);
