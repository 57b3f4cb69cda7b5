/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding the subject roughly, by where the photo differs from its plate. */
#pragma once

#include "registration/unlike.h"

typedef struct {
    MattingPlate plate; /* the job's own, laid under its photo */
    MattingLikeness likeness;
    MattingPlane *mask; /* of zeros and ones */
    size_t factor;      /* by which the mask is smaller than the photo */
} MattingDifference;

/* Clear it after a failure too. */
gboolean matting_difference_find(MattingDifference *difference, const MattingJob *job,
                                 MattingProgress progress, GError **error);
void matting_difference_clear(MattingDifference *difference);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingDifference, matting_difference_clear)
