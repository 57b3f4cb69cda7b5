/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Green and blue screens (Chuang et al. 2001, section 4.1). */
#pragma once

#include "core/job.h"

gboolean matting_screen_run(const MattingJob *job, MattingResult *result, GError **error);
double matting_screen_memory(const MattingJob *job);
