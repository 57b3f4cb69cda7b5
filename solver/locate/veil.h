/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Smoke, glass and veils have no outline to find: their colours are mixtures of the two sides'. */
#pragma once

#include "locate/guess.h"

/* Whether much of what a guess from strokes takes for solid, or lies beside it, is such a mixture.
 */
gboolean matting_guess_is_veiled(const MattingGuess *guess, const MattingRule *rule);
