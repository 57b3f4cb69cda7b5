/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/worker.h"

#include "common/fail.h"
#include "common/protocol.h"
#include "files/file-job.h"
#include "host/application.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

static gboolean say(const char *kind, const char *text)
{
    return protocol_send(STDIN_FILENO, (const char *[]){kind, text, NULL});
}

static void say_warning(const char *text)
{
    say(PROTOCOL_WARNING, text);
}

static void say_progress(double fraction)
{
    g_autofree char *per_cent = g_strdup_printf("%d", (int)(100 * fraction));
    say(PROTOCOL_PROGRESS, per_cent);
}

static void serve(GStrv job)
{
    const FileRequest request = {job[1], job[2], job[3], job[4], job[5], say_warning};
    g_autoptr(GError) error = NULL;
    if (file_job_run(&request, &error))
        say(PROTOCOL_DONE, NULL);
    else
        say(PROTOCOL_FAILED, error->message);
}

static void serve_all(void)
{
    for (gboolean is_job = TRUE; is_job;) {
        g_auto(GStrv) message = protocol_receive(STDIN_FILENO);
        is_job = protocol_is(message, PROTOCOL_JOB, 5);
        if (is_job)
            serve(message);
    }
}

gboolean worker_serve(GError **error)
{
    if (!say(PROTOCOL_READY, MATTING_VERSION))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("This procedure serves the gimp-matting command. In a script, call "
                      "plug-in-matting-file."));
    host_progress_divert(say_progress, serve_all);
    return TRUE;
}
