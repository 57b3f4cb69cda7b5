/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plug-in: it installs the procedures, and hands each call to a script's or a person's side. */
#include "common/fail.h"
#include "host/application.h"
#include "host/failure.h"
#include "host/preferences.h"
#include "interactive/entries.h"
#include "signatures.h"

#include <glib/gi18n-lib.h>
#include <omp.h>

static const Signature *signature(size_t index)
{
    return procedures[index].call ? &procedures[index].signature : NULL;
}

static Listing describe(const char *name)
{
    const Procedure *procedure = procedure_find(name);
    const Entry *entry = entry_find(name);
    return (Listing){&procedure->signature, procedure_help(procedure), entry ? entry->menu : NULL,
                     entry ? entry->label : NULL};
}

static gboolean run(Call *call, GError **error)
{
    const int threads = preferences_threads();
    if (threads)
        omp_set_num_threads(threads);
    const gint32 mode = call_integer(call, "run-mode");
    if (mode < RUN_INTERACTIVE || mode > RUN_WITH_LAST_VALUES)
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("%d is not a run mode. In a script, pass RUN-NONINTERACTIVE."), mode);

    const char *name = call_signature(call)->name;
    const Entry *entry = mode == RUN_NONINTERACTIVE ? NULL : entry_find(name);
    if (entry ? !entry->run(call, mode == RUN_INTERACTIVE, error)
              : !procedure_find(name)->call(call, error))
        return FALSE;
    if (mode != RUN_NONINTERACTIVE)
        host_flush_displays();
    return host_check(error);
}

int main(int argc, char **argv)
{
    static const PlugIn plug_in = {signature, describe, run};
    return host_main(&plug_in, argc, argv);
}
