/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/worker.h"

#include "common/fail.h"
#include "common/protocol.h"
#include "files/file.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimp.h>
#include <unistd.h>

static gboolean say(const char *kind, const char *text)
{
    return protocol_send(STDIN_FILENO, (const char *[]){kind, text, NULL});
}

static void say_warning(const char *text)
{
    say(PROTOCOL_WARNING, text);
}

static void say_progress(double fraction, G_GNUC_UNUSED gpointer unused)
{
    g_autofree char *per_cent = g_strdup_printf("%d", (int)(100 * fraction));
    say(PROTOCOL_PROGRESS, per_cent);
}

static void say_step(G_GNUC_UNUSED const char *text, gpointer unused)
{
    say_progress(0, unused);
}

static void say_start(const char *text, G_GNUC_UNUSED gboolean cancellable, gpointer unused)
{
    say_step(text, unused);
}

static void ignore_end(G_GNUC_UNUSED gpointer unused)
{
}

static void serve(GStrv job)
{
    const FileRequest request = {job[1], job[2], job[3], job[4], job[5], say_warning};
    g_autoptr(GError) error = NULL;
    if (file_run(&request, &error))
        say(PROTOCOL_DONE, NULL);
    else
        say(PROTOCOL_FAILED, error->message);
}

gboolean worker_serve(GError **error)
{
    if (!say(PROTOCOL_READY, MATTING_VERSION))
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("This procedure serves the gimp-matting command. In a script, call "
                      "plug-in-matting-file."));

    /* This catches the progress of GIMP's loaders and savers as well. */
    static const GimpProgressVtable progress = {
        .start = say_start, .end = ignore_end, .set_text = say_step, .set_value = say_progress};
    const char *installed = gimp_progress_install_vtable(&progress, NULL);
    for (gboolean is_job = TRUE; is_job;) {
        g_auto(GStrv) message = protocol_receive(STDIN_FILENO);
        is_job = protocol_is(message, PROTOCOL_JOB, 5);
        if (is_job)
            serve(message);
    }
    gimp_progress_uninstall(installed);
    return TRUE;
}
