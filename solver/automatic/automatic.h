/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Bayesian colour model, joined to the matting Laplacian. */
#pragma once

#include "automatic/fitted.h"
#include "core/job.h"

gboolean matting_automatic_run(const MattingJob *job, MattingResult *result, GError **error);
double matting_automatic_memory(const MattingJob *job);

/* With other rules, for fitting them. */
gboolean matting_automatic_run_by(const MattingJob *job, const MattingAutomaticRules *rules,
                                  MattingResult *result, GError **error);
