/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Matting before a plain backdrop that cannot be keyed by its hue. */
#pragma once

#include "backdrop/paper-model.h"

gboolean matting_paper_run(const MattingJob *job, const MattingPaper *paper, MattingResult *result,
                           GError **error);
double matting_paper_memory(const MattingJob *job);
