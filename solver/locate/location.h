/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a guess about patches to the public result. */
#pragma once

#include "locate/guess.h"

/* One that has located nothing. */
MattingLocation *matting_location_new(const MattingImage *photo);

/* Where the guess agrees with `outline`, unless that is NULL, the subject is left at ½. */
gboolean matting_location_fill(MattingLocation *location, const MattingGuess *guess,
                               const MattingGuess *outline, GError **error);
