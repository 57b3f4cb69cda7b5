/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stages before the method, which turn a job's hints into its trimap. */
#pragma once

#include "core/job.h"

/* What they made, and the job then borrows. */
typedef struct {
    MattingLocation *location;
    MattingTrimap *trimap;
} MattingStages;

void matting_stages_clear(MattingStages *stages);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingStages, matting_stages_clear)

/* Sets the job's location and trimap, as far as its method and hints call for them. */
gboolean matting_stages_run(MattingJob *job, MattingStages *stages, GError **error);
