/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeping the subject's shadow on the backdrop, as translucent black. */
#pragma once

#include "core/job.h"

/* Lays the result over the shadow: α rises, the foreground darkens to match, and the background
 * gets its light back. Both layers may be NULL. */
gboolean matting_keep_shadows(const MattingJob *job, MattingResult *result, GError **error);
