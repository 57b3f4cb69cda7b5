/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A trimap from a job's hints, once it is known what they mean. */
#pragma once

#include "core/job.h"

/* The job's marks hold wherever it has any. Its pictures may be smaller copies of those that the
 * location was found on. */
MattingTrimap *matting_band_for_location(const MattingJob *job, const MattingLocation *location,
                                         GError **error);
