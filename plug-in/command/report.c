/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/report.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

#define CLEAR_LINE "\r\033[K"

enum {
    NAME_WIDTH = 40,
};

void report_clear_progress(const Report *report)
{
    if (report->shows_progress)
        fputs(CLEAR_LINE, stderr);
}

void report_message(const Report *report, const Job *job, const char *text)
{
    g_autofree char *name = g_filename_display_name(job->photo);
    g_autofree char *quoted = g_strdup_printf("“%s”", name);
    report_clear_progress(report);
    if (strstr(text, quoted))
        fprintf(stderr, "gimp-matting: %s\n", text);
    else
        fprintf(stderr, "gimp-matting: %s: %s\n", job->photo, text);
}

void report_time(Report *report)
{
    report->last_end = g_get_monotonic_time();
    if (report->timed++ == 0)
        report->first_end = report->last_end;
}

static char *describe_time_left(const Report *report, guint jobs_left)
{
    if (!report->timed)
        return g_strdup("");
    const gint64 now = g_get_monotonic_time();
    /* After the first job there is only its own time to go by. */
    const gint64 pace = report->timed > 1
                            ? (report->last_end - report->first_end) / (report->timed - 1)
                            : report->last_end - report->start;
    const gint64 left = pace * jobs_left - MIN(now - report->last_end, pace);
    const int seconds = (int)(MAX(left, 0) / G_USEC_PER_SEC) + 1;
    g_autofree char *clock = seconds < 3600 ? g_strdup_printf("%d:%02d", seconds / 60, seconds % 60)
                                            : g_strdup_printf("%d:%02d:%02d", seconds / 3600,
                                                              seconds / 60 % 60, seconds % 60);
    return g_strdup_printf(_(", %s left"), clock);
}

void report_progress(const Report *report, const Job *job, const char *per_cent)
{
    if (!report->shows_progress)
        return;
    const guint ended = report->done + report->skipped + report->failed;
    g_autofree char *name = g_filename_display_basename(job->photo);
    g_autofree char *brief = g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), NAME_WIDTH));
    g_autofree char *time_left = describe_time_left(report, report->total - ended);
    fprintf(stderr, CLEAR_LINE "[%u/%u] %s %s%%%s", ended + 1, report->total, brief, per_cent,
            time_left);
}

void report_summary(const Report *report)
{
    printf(_("%u done, %u skipped, %u failed"), report->done, report->skipped,
           report->total - report->done - report->skipped);
    if (report->passed_over)
        printf(_(", %u passed over"), report->passed_over);
    putchar('\n');
}
