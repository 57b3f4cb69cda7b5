/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Matting against a clean plate (Chuang et al. 2001, section 3). */
#pragma once

#include "core/job.h"

gboolean matting_difference_run(const MattingJob *job, MattingResult *result, GError **error);
double matting_difference_memory(const MattingJob *job);
