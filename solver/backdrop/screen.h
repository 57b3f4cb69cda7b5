/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The screen method with no plate: a green or blue screen, or plain paper of any colour. */
#pragma once

#include "core/job.h"

gboolean matting_screen_run(const MattingJob *job, MattingResult *result, GError **error);
double matting_screen_memory(const MattingJob *job);

/* Takes out the spill and puts back the shadow, as far as the job asks, in a finished result.
 * The job may have a plate. */
gboolean matting_screen_retouch(const MattingJob *job, MattingResult *result, GError **error);
