/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a batch tells its user: messages, a progress line on a terminal, and a summary. */
#pragma once

#include "command/plan.h"

typedef struct {
    guint total, done, skipped, failed, passed_over;
    gboolean shows_progress;

    /* How many jobs GIMP has ended, and when. The first takes longer than the rest. */
    guint timed;
    gint64 start, first_end, last_end;
} Report;

void report_message(const Report *report, const Job *job, const char *text);
/* `per_cent` is of that job's solving. */
void report_progress(const Report *report, const Job *job, const char *per_cent);
void report_clear_progress(const Report *report);
/* GIMP has ended a job, well or badly. */
void report_time(Report *report);
void report_summary(const Report *report);
