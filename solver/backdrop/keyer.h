/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Green and blue screens (Chuang et al. 2001, section 4.1). */
#pragma once

#include "core/job.h"
#include "core/parameters.h"

gboolean matting_keyer_run(const MattingJob *job, MattingScreenColour colour, MattingResult *result,
                           GError **error);
double matting_keyer_memory(const MattingJob *job);
