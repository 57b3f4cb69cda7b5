/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bayesian matting of natural images (Chuang et al. 2001). */
#pragma once

#include "core/job.h"

gboolean matting_bayesian_run(const MattingJob *job, MattingResult *result, GError **error);
double matting_bayesian_memory(const MattingJob *job);
