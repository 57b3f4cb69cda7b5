/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How much each patch looks like a set of others. */
#pragma once

#include "locate/survey.h"

/* Logs of kernel densities in the space of looks. */
typedef struct {
    float anywhere; /* over the whole set, whatever its size */
    float nearby;   /* over the part of it that lies near */
} MattingResemblance;

/* `set` may have weights between 0 and 1. Members within `blind` of a patch do not count for it, so
 * that a wrong guess cannot vouch for itself. Free it with g_free(). */
MattingResemblance *matting_resemblance_to(const MattingSurvey *survey, const float *set,
                                           float blind);

/* The same, by an eye that tells finer shades of colour apart. */
MattingResemblance *matting_resemblance_in_shade(const MattingSurvey *survey, const float *set,
                                                 float blind);
