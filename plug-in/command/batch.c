/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/batch.h"

#include "command/interrupt.h"
#include "command/session.h"

#include <unistd.h>

enum {
    OVERLAPPING_JOBS = 3, /* one to save, one to solve and one to load */
};

typedef struct {
    const Arguments *arguments;
    GQueue waiting; /* Job */
    Session *session;
    guint most_at_once;
    Report report;
} Batch;

static void show_progress(const Job *job, const char *per_cent, gpointer data)
{
    report_progress(data, job, per_cent);
}

static void show_warning(const Job *job, const char *text, gpointer data)
{
    report_message(data, job, text);
}

static void fail(Batch *batch, const Job *job, const GError *error)
{
    if (interrupt_has_come())
        return;
    report_message(&batch->report, job, error->message);
    batch->report.failed++;
}

/* Leaves only the jobs that need GIMP, so that the time left is that of real work. */
static void sort_out(Batch *batch, const GPtrArray *jobs)
{
    for (guint i = 0; i < jobs->len; i++) {
        Job *job = jobs->pdata[i];
        if (job->fault)
            fail(batch, job, job->fault);
        else if (batch->arguments->skip_existing &&
                 g_file_test(job->output, G_FILE_TEST_IS_REGULAR))
            batch->report.skipped++;
        else
            g_queue_push_tail(&batch->waiting, job);
    }
}

static gboolean start_session(Batch *batch)
{
    g_autoptr(GError) error = NULL;
    const Job *first = g_queue_peek_head(&batch->waiting);
    report_progress(&batch->report, first, "0");
    /* Once may be chance, such as two first starts that make the same profile. */
    batch->session = session_start(batch->arguments, NULL);
    if (!batch->session && !interrupt_has_come())
        batch->session = session_start(batch->arguments, &error);
    if (error)
        fail(batch, first, error);
    if (!batch->report.timed)
        batch->report.start = g_get_monotonic_time();
    return batch->session != NULL;
}

static void hand_out_jobs(Batch *batch, gboolean is_to_folder)
{
    while (batch->waiting.length && session_count_jobs(batch->session) < batch->most_at_once) {
        const Job *job = g_queue_pop_head(&batch->waiting);
        g_autofree char *folder = g_path_get_dirname(job->output);
        /* Should this fail, the job does too, and says why. */
        if (is_to_folder)
            g_mkdir_with_parents(folder, 0777);
        session_send(batch->session, job);
    }
}

static void await_job(Batch *batch)
{
    g_autoptr(GError) error = NULL;
    const Listener listener = {show_progress, show_warning, &batch->report};
    const Job *job = session_await(batch->session, listener, &error);
    report_time(&batch->report);
    if (error)
        fail(batch, job, error);
    else
        batch->report.done++;
    if (session_is_alive(batch->session))
        return;

    /* Memory may have been short, and the next crash should leave no doubt whose it is. */
    batch->most_at_once = 1;
    session_take_back_jobs(batch->session, &batch->waiting);
    g_clear_pointer(&batch->session, session_end);
}

static gboolean has_work(const Batch *batch)
{
    return batch->waiting.length || (batch->session && session_count_jobs(batch->session));
}

Report batch_run(const Arguments *arguments, const Plan *plan)
{
    Batch batch = {
        .arguments = arguments,
        .most_at_once = arguments->one_at_a_time ? 1 : OVERLAPPING_JOBS,
        .report.total = plan->jobs->len,
        .report.passed_over = plan->passed_over ? plan->passed_over->len : 0,
        .report.shows_progress = !arguments->quiet && isatty(STDERR_FILENO),
    };
    sort_out(&batch, plan->jobs);
    while (has_work(&batch) && !interrupt_has_come() && (batch.session || start_session(&batch))) {
        hand_out_jobs(&batch, plan->is_to_folder);
        await_job(&batch);
    }
    report_clear_progress(&batch.report);
    g_clear_pointer(&batch.session, session_end);
    g_queue_clear(&batch.waiting);
    return batch.report;
}
