/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/serving.h"

#include "common/paths.h"
#include "matting.h"

#include <libintl.h>

enum {
    /* Each tile is read or written once, so a larger cache would only hold second copies. */
    TILE_CACHE_BYTES = 32 << 20,
};

int arguments_count(const Argument *arguments)
{
    int count = 0;
    while (arguments[count].name)
        count++;
    return count;
}

int arguments_find(const Argument *arguments, const char *name)
{
    for (int i = 0; arguments[i].name; i++)
        if (g_str_equal(arguments[i].name, name))
            return i;
    g_assert_not_reached();
}

const Signature *serving_find(const PlugIn *plug_in, const char *name)
{
    size_t index = 0;
    while (!g_str_equal(plug_in->signature(index)->name, name))
        index++;
    return plug_in->signature(index);
}

void serving_prepare(void)
{
    g_autofree char *locales = paths_locale_folder();
    bindtextdomain(GETTEXT_PACKAGE, locales);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    /* The plug-in uses none of GEGL's operations and few of babl's conversions. Loading all the
     * former, and the cache of the latter, would take longer than solving a small photo. */
    g_setenv("BABL_INHIBIT_CACHE", "1", FALSE);
    g_setenv("GEGL_PATH", "/dev/null", FALSE);
}

void serving_start_gegl(void)
{
    gegl_init(NULL, NULL);
    g_object_set(gegl_config(), "tile-cache-size", (guint64)TILE_CACHE_BYTES, NULL);
}

GimpPDBStatusType serving_status(const GError *error)
{
    if (!error)
        return GIMP_PDB_SUCCESS;
    if (g_error_matches(error, MATTING_ERROR, MATTING_ERROR_CANCELLED))
        return GIMP_PDB_CANCEL;
    return g_error_matches(error, MATTING_ERROR, MATTING_ERROR_OPTION) ? GIMP_PDB_CALLING_ERROR
                                                                       : GIMP_PDB_EXECUTION_ERROR;
}
