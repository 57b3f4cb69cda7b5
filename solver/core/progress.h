/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Progress and cancel, for steps within steps. */
#pragma once

#include "matting.h"

/* A step's share of the whole job. All zeros reports to nobody. */
typedef struct {
    MattingProgressFunc function;
    gpointer data;
    double start, span;
} MattingProgress;

/* The share of a smaller step, which runs from `from` to `to` of this one. */
MattingProgress matting_progress_part(MattingProgress progress, double from, double to);
/* The share of one of several equal steps. */
MattingProgress matting_progress_step(MattingProgress progress, size_t step, size_t steps);

/* FALSE, with MATTING_ERROR_CANCELLED, when the caller wants to stop. Call it outside parallel
 * regions, some ten times a second or more. */
gboolean matting_progress_report(MattingProgress progress, double fraction, GError **error);
