/* SPDX-License-Identifier: GPL-3.0-or-later */
/* gimp-matting: cut-outs from the shell. GIMP exits with 0 whatever happens and may hang, so this
 * watches over it, and behaves as a Unix command should. */
#include "command/batch.h"
#include "command/interrupt.h"
#include "command/listing.h"
#include "common/paths.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    EXIT_USAGE = 2,
};

static int run(const Arguments *arguments, const Plan *plan)
{
    const Report report = batch_run(arguments, plan);
    const guint ended = report.done + report.skipped;
    if (interrupt_has_come())
        fprintf(stderr, _("Interrupted after %u of %u. Add --skip-existing to resume.\n"), ended,
                report.total);
    else if (!arguments->quiet && is_folder(arguments->photo))
        report_summary(&report);
    interrupt_deliver();
    return ended == report.total ? EXIT_SUCCESS : EXIT_FAILURE;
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

    g_auto(Plan) plan = {0};
    const gboolean is_planned = plan_make(&plan, &arguments, &error);
    for (guint i = 0; plan.passed_over && i < plan.passed_over->len; i++)
        fprintf(stderr, "gimp-matting: %s\n", (char *)plan.passed_over->pdata[i]);
    return is_planned && interrupt_catch(&error) ? run(&arguments, &plan) : complain(error);
}
