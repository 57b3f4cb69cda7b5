/* SPDX-License-Identifier: GPL-3.0-or-later */
/* gimp-matting: cut-outs from the shell. GIMP exits with 0 whatever happens and may hang, so this
 * watches over it, and behaves as a Unix command should. */
#include "command/interrupt.h"
#include "command/session.h"
#include "common/paths.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"

enum {
    EXIT_USAGE = 2,
    NAME_WIDTH = 50,
};

typedef struct {
    const Arguments *arguments;
    const GPtrArray *jobs;
    Session *session;
    guint current, done, skipped;
    gboolean shows_progress;
} Batch;

static const Job *current_job(const Batch *batch)
{
    return batch->jobs->pdata[batch->current];
}

static void clear_progress(const Batch *batch)
{
    if (batch->shows_progress)
        fputs(CLEAR_LINE, stderr);
}

static void show_progress(const char *per_cent, gpointer data)
{
    const Batch *batch = data;
    if (!batch->shows_progress)
        return;
    g_autofree char *name = g_filename_display_basename(current_job(batch)->photo);
    g_autofree char *brief = g_utf8_substring(name, 0, MIN(g_utf8_strlen(name, -1), NAME_WIDTH));
    fprintf(stderr, CLEAR_LINE "[%u/%u] %s %s%%", batch->current + 1, batch->jobs->len, brief,
            per_cent);
}

static void show_message(const char *text, gpointer data)
{
    const Batch *batch = data;
    clear_progress(batch);
    fprintf(stderr, "gimp-matting: %s: %s\n", current_job(batch)->photo, text);
}

static gboolean have_session(Batch *batch, GError **error)
{
    if (batch->session && session_is_alive(batch->session))
        return TRUE;
    g_clear_pointer(&batch->session, session_end);
    /* Once may be chance, such as two first starts that make the same profile. */
    batch->session = session_start(batch->arguments, NULL);
    if (!batch->session)
        batch->session = session_start(batch->arguments, error);
    return batch->session != NULL;
}

/* FALSE if no later job can be run either. */
static gboolean run_job(Batch *batch)
{
    const Job *job = current_job(batch);
    if (job->fault) {
        show_message(job->fault->message, batch);
        return TRUE;
    }
    if (batch->arguments->skip_existing && g_file_test(job->output, G_FILE_TEST_IS_REGULAR)) {
        batch->skipped++;
        return TRUE;
    }

    g_autoptr(GError) error = NULL;
    show_progress("0", batch);
    const Listener listener = {show_progress, show_message, batch};
    if (have_session(batch, &error) && session_run(batch->session, job, listener, &error))
        batch->done++;
    else if (!interrupt_has_come())
        show_message(error->message, batch);
    return batch->session && !interrupt_has_come();
}

static int run_batch(const Arguments *arguments, const GPtrArray *jobs)
{
    Batch batch = {
        .arguments = arguments,
        .jobs = jobs,
        .shows_progress = !arguments->quiet && isatty(STDERR_FILENO),
    };
    while (batch.current < jobs->len && run_job(&batch))
        batch.current++;
    clear_progress(&batch);
    g_clear_pointer(&batch.session, session_end);

    const guint left = jobs->len - batch.done - batch.skipped;
    if (interrupt_has_come())
        fprintf(stderr, _("Interrupted after %u of %u. Add --skip-existing to resume.\n"),
                jobs->len - left, jobs->len);
    else if (!arguments->quiet && g_file_test(arguments->photo, G_FILE_TEST_IS_DIR))
        printf(_("%u done, %u skipped, %u failed\n"), batch.done, batch.skipped, left);
    interrupt_deliver();
    return left ? EXIT_FAILURE : EXIT_SUCCESS;
}

static int complain(const GError *error)
{
    fprintf(stderr, "gimp-matting: %s\n", error->message);
    if (!g_error_matches(error, MATTING_ERROR, MATTING_ERROR_OPTION))
        return EXIT_FAILURE;
    fputs(_("See gimp-matting --help.\n"), stderr);
    return EXIT_USAGE;
}

int main(int argc, char **argv)
{
    g_autofree char *locales = paths_locale_folder();
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, locales);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");

    g_autoptr(GError) error = NULL;
    g_auto(Arguments) arguments = {0};
    if (!arguments_parse(&arguments, argc, argv, &error))
        return complain(error);
    if (arguments.action == ACTION_HELP)
        arguments_print_help();
    if (arguments.action == ACTION_VERSION)
        puts("gimp-matting " MATTING_VERSION);
    if (arguments.action != ACTION_RUN)
        return EXIT_SUCCESS;

    g_autoptr(GPtrArray) jobs = plan_jobs(&arguments, &error);
    return jobs && interrupt_catch(&error) ? run_batch(&arguments, jobs) : complain(error);
}
