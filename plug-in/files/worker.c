/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP loads and saves on one core, and the solver does not need GIMP. So while one job is solved
 * on another thread, this one saves the job before it and loads the job after it. */
#include "files/worker.h"

#include "common/fail.h"
#include "common/protocol.h"
#include "core/memory.h"
#include "files/file-job.h"
#include "host/application.h"

#include <glib/gi18n-lib.h>
#include <omp.h>
#include <poll.h>
#include <unistd.h>

/* Of free memory for each pixel: about twice what three jobs at a time take. */
#define AMPLE_BYTES 250

typedef struct {
    FileJob *job; /* NULL for none */
    guint number;
    int threads;
} Slot;

/* The number of the job that GIMP is working for. Its progress callbacks carry no data of ours. */
static guint attended;

static gboolean say(const char *const *fields)
{
    static GMutex line;
    g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&line);
    return protocol_send(STDIN_FILENO, fields);
}

static void say_warning(const char *text)
{
    say((const char *[]){PROTOCOL_WARNING, text, NULL});
}

static void say_busy(G_GNUC_UNUSED double fraction)
{
    g_autofree char *number = g_strdup_printf("%u", attended);
    say((const char *[]){PROTOCOL_BUSY, number, NULL});
}

static gboolean say_progress(double fraction, gpointer data)
{
    const Slot *slot = data;
    g_autofree char *number = g_strdup_printf("%u", slot->number);
    g_autofree char *per_cent = g_strdup_printf("%d", (int)(100 * fraction));
    return say((const char *[]){PROTOCOL_PROGRESS, number, per_cent, NULL});
}

static void attend_to(guint number)
{
    attended = number;
    say_busy(0);
}

static gboolean job_is_waiting(void)
{
    return poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, 0) > 0;
}

/* Waits for the job. The slot is empty if there are no more. */
static Slot load(guint number)
{
    g_auto(GStrv) message = protocol_receive(STDIN_FILENO);
    if (!protocol_is(message, PROTOCOL_JOB, JOB_FIELDS - 1))
        return (Slot){0};
    attend_to(number);
    const FileRequest request = {message[JOB_PHOTO], message[JOB_HINTS], message[JOB_OUTPUT],
                                 message[JOB_OPTIONS], message[JOB_SCRATCH]};
    return (Slot){file_job_load(&request), number, omp_get_max_threads()};
}

static gpointer solve(gpointer data)
{
    Slot *slot = data;
    omp_set_num_threads(slot->threads);
    say_progress(0, slot);
    file_job_solve(slot->job, say_progress, slot);
    return NULL;
}

/* Empties the slot. */
static void save(Slot *slot)
{
    g_autoptr(FileJob) job = g_steal_pointer(&slot->job);
    g_autoptr(GError) error = NULL;
    if (!job)
        return;
    attend_to(slot->number);
    if (file_job_save(job, say_warning, &error))
        say((const char *[]){PROTOCOL_DONE, NULL});
    else
        say((const char *[]){PROTOCOL_FAILED, error->message, NULL});
}

/* NULL where nothing could be done meanwhile, or there is no room for that. */
static GThread *start_solving(Slot *current, const Slot *previous)
{
    return (previous->job || job_is_waiting()) &&
                   matting_check_memory(AMPLE_BYTES * file_job_pixels(current->job), NULL)
               ? g_thread_try_new("solver", solve, current, NULL)
               : NULL;
}

static void serve_all(void)
{
    Slot previous = {0}, current = load(0);
    while (current.job) {
        GThread *solver = start_solving(&current, &previous);
        save(&previous);
        const Slot next = solver && job_is_waiting() ? load(current.number + 1) : (Slot){0};
        attend_to(current.number);
        if (solver)
            g_thread_join(solver);
        else
            solve(&current);

        previous = current;
        if (!next.job)
            save(&previous);
        current = next.job ? next : load(current.number + 1);
    }
}

gboolean worker_serve(GError **error)
{
    if (!say((const char *[]){PROTOCOL_READY, MATTING_VERSION, NULL}))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("This procedure serves the gimp-matting command. In a script, call "
                      "plug-in-matting-file."));
    host_progress_divert(say_busy, serve_all);
    return TRUE;
}
