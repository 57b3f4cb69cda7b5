/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/pdb.h"

#include "common/paths.h"
#include "matting.h"

#include <libgimp/gimp.h>

enum {
    /* Each tile is read or written once, so a larger cache would only hold second copies. */
    TILE_CACHE_BYTES = 32 << 20,
};

struct Call {
    const Signature *signature;
    const GimpParam *arguments; /* GIMP pads them to the declared number */
    ItemId results[MOST_RESULTS];
};

static const GimpPDBArgType gimp_types[] = {
    [ARGUMENT_INTEGER] = GIMP_PDB_INT32,     [ARGUMENT_REAL] = GIMP_PDB_FLOAT,
    [ARGUMENT_TEXT] = GIMP_PDB_STRING,       [ARGUMENT_IMAGE] = GIMP_PDB_IMAGE,
    [ARGUMENT_DRAWABLE] = GIMP_PDB_DRAWABLE, [ARGUMENT_LAYER] = GIMP_PDB_LAYER,
    [ARGUMENT_CHANNEL] = GIMP_PDB_CHANNEL,   [ARGUMENT_ITEMS] = GIMP_PDB_INT32ARRAY,
};

/* libgimp's callbacks carry no data. */
static const PlugIn *running;

static int count_of(const Argument *arguments)
{
    int count = 0;
    while (arguments[count].name)
        count++;
    return count;
}

static int index_of(const Argument *arguments, const char *name)
{
    for (int i = 0; arguments[i].name; i++)
        if (g_str_equal(arguments[i].name, name))
            return i;
    g_assert_not_reached();
}

static const GimpParam *argument(const Call *call, const char *name)
{
    return &call->arguments[index_of(call->signature->arguments, name)];
}

const Signature *call_signature(const Call *call)
{
    return call->signature;
}

gint32 call_integer(const Call *call, const char *name)
{
    return argument(call, name)->data.d_int32;
}

double call_real(const Call *call, const char *name)
{
    return argument(call, name)->data.d_float;
}

const char *call_text(const Call *call, const char *name)
{
    return argument(call, name)->data.d_string;
}

const ItemId *call_items(const Call *call, const char *name, size_t *count)
{
    const GimpParam *array = argument(call, name), *length = array - 1;
    *count = (size_t)MAX(length->data.d_int32, 0);
    return array->data.d_int32array;
}

void call_return(Call *call, const char *name, ItemId item)
{
    call->results[index_of(call->signature->results, name)] = item;
}

static void define(const Argument *arguments, GimpParamDef *definitions)
{
    for (int i = 0; i < count_of(arguments); i++)
        definitions[i] = (GimpParamDef){gimp_types[arguments[i].type], (char *)arguments[i].name,
                                        (char *)arguments[i].description};
}

void host_install(const Signature *signature, const char *help, const char *menu, const char *label)
{
    GimpParamDef arguments[MOST_ARGUMENTS], results[MOST_RESULTS];
    const int n_results = count_of(signature->results);
    define(signature->arguments, arguments);
    define(signature->results, results);
    gimp_install_procedure(signature->name, signature->blurb, help, "The gimp-matting project",
                           "GPL-3.0-or-later", "2026", label, label ? "*" : NULL, GIMP_PLUGIN,
                           count_of(signature->arguments), n_results, arguments,
                           n_results ? results : NULL);
    if (menu)
        gimp_plugin_menu_register(signature->name, menu);
}

static void query(void)
{
    g_autofree char *locales = paths_locale_folder();
    gimp_plugin_domain_register(GETTEXT_PACKAGE, locales);
    running->install();
}

/* The plug-in uses none of GEGL's operations and few of babl's conversions. Loading all the former,
 * and the cache of the latter, would take longer than solving a small photo. */
static void start_gegl(void)
{
    g_setenv("BABL_INHIBIT_CACHE", "1", FALSE);
    g_setenv("GEGL_PATH", "/dev/null", FALSE);
    gegl_init(NULL, NULL);
    g_object_set(gegl_config(), "tile-cache-size", (guint64)TILE_CACHE_BYTES, NULL);
}

static GimpPDBStatusType status_of(const GError *error)
{
    if (!error)
        return GIMP_PDB_SUCCESS;
    if (g_error_matches(error, MATTING_ERROR, MATTING_ERROR_CANCELLED))
        return GIMP_PDB_CANCEL;
    return g_error_matches(error, MATTING_ERROR, MATTING_ERROR_OPTION) ? GIMP_PDB_CALLING_ERROR
                                                                       : GIMP_PDB_EXECUTION_ERROR;
}

/* GIMP ends the process after one call. */
static void run(const char *name, G_GNUC_UNUSED int n_arguments, const GimpParam *arguments,
                int *n_values, GimpParam **values)
{
    static GimpParam reply[1 + MOST_RESULTS];
    start_gegl();
    gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN);

    g_autoptr(GError) error = NULL;
    Call call = {.signature = running->find(name), .arguments = arguments};
    const Argument *results = call.signature->results;
    *values = reply;
    *n_values = 1;
    if (running->run(&call, &error)) {
        for (int i = 0; i < count_of(results); i++)
            reply[(*n_values)++] =
                (GimpParam){gimp_types[results[i].type], {.d_int32 = call.results[i]}};
    } else if (status_of(error) != GIMP_PDB_CANCEL) {
        reply[(*n_values)++] =
            (GimpParam){GIMP_PDB_STRING, {.d_string = g_utf8_make_valid(error->message, -1)}};
    }
    reply[0] = (GimpParam){GIMP_PDB_STATUS, {.d_status = status_of(error)}};
}

int host_main(const PlugIn *plug_in, int argc, char **argv)
{
    static const GimpPlugInInfo info = {.query_proc = query, .run_proc = run};
    running = plug_in;
    return gimp_main(&info, argc, argv);
}
