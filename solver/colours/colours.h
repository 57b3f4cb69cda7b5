/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Foreground and background colours from alpha: fills in whichever the result lacks. */
#pragma once

#include "core/job.h"

gboolean matting_colours_complete(const MattingJob *job, MattingResult *result, GError **error);
double matting_colours_memory(const MattingJob *job);
