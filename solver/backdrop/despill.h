/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Taking the backdrop's cast out of the subject's colours. */
#pragma once

#include "core/job.h"

/* Changes result->foreground by `amount`, from 0 to 1, and keeps its luminance. The backdrop's
 * colour is what the photo has where the matte is clear; a neutral one leaves no cast. */
gboolean matting_despill(const MattingJob *job, float amount, MattingResult *result,
                         GError **error);
