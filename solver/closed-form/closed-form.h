/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Closed-form matting (Levin et al. 2006). */
#pragma once

#include "core/job.h"

gboolean matting_closed_form_run(const MattingJob *job, MattingResult *result, GError **error);
double matting_closed_form_memory(const MattingJob *job);
