/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a rough α on the small copy to the matte of the whole photo, which keeps the job's hints. */
#pragma once

#include "core/job.h"

/* `factor` is that by which the copy is smaller. */
MattingPlane *matting_paper_matte(const MattingJob *job, const MattingPlane *rough, size_t factor,
                                  GError **error);
double matting_paper_matte_memory(const MattingJob *job);
