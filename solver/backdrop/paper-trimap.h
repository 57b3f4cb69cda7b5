/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The band along the outline of a subject on paper: narrow where that is solid, wide in hair. */
#pragma once

#include "backdrop/paper-changes.h"

/* Of the size of the job's photo. The job's hints overrule it. */
MattingTrimap *matting_paper_trimap(const MattingPaperChanges *changes, const MattingTrimap *mask,
                                    const MattingJob *job, GError **error);
