/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Foreground and background colours from alpha. */
#pragma once

#include "core/job.h"

typedef enum {
    MATTING_MIX_LINEAR,  /* in linear light, as a camera and GIMP's Normal mode do */
    MATTING_MIX_ENCODED, /* on the photo's own values, as the paper does */
} MattingMix;

/* Fills in whichever of the two the result lacks. */
gboolean matting_colours_solve(const MattingJob *job, MattingMix mix, MattingResult *result,
                               GError **error);
double matting_colours_memory(const MattingJob *job);
