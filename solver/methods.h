/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table of methods. A new method is a folder and a row. */
#pragma once

#include "core/job.h"

typedef struct {
    MattingMethodFunc run;
    /* An upper estimate of the bytes that `run` allocates. */
    double (*memory)(const MattingJob *job);
    gboolean needs_hints;
    /* Has the last word on the finished matte and its colours. May be NULL. */
    MattingMethodFunc retouch;
} MattingMethodInfo;

const MattingMethodInfo *matting_method_info(const MattingOptions *options);
