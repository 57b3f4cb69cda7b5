/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Multi-image matting (Wexler et al. 2002). */
#pragma once

#include "core/job.h"

gboolean matting_multi_image_run(const MattingJob *job, MattingResult *result, GError **error);
double matting_multi_image_memory(const MattingJob *job);
