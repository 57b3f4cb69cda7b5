/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The automatic method at one size. */
#pragma once

#include "automatic/place.h"
#include "core/job.h"

typedef struct {
    gboolean is_scribbled; /* the job's own hints were */
    gboolean has_guess;    /* result->alpha holds a smaller level's matte, and else zeros */
    gboolean is_compressed;
} MattingLevelPlan;

/* What is left of the work, beside the matte. */
typedef struct {
    MattingPlane *mean, *variance; /* of the colour model's posterior */
    MattingPlaces places;          /* only from a trimap, and with no guess */
} MattingLevel;

gboolean matting_level_solve(MattingLevel *level, const MattingJob *job, MattingLevelPlan plan,
                             MattingResult *result, GError **error);
void matting_level_clear(MattingLevel *level);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingLevel, matting_level_clear)
