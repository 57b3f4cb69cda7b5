/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/pdb.h"

#include "common/paths.h"
#include "host/serving.h"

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
    [ARGUMENT_SELECTED] = GIMP_PDB_DRAWABLE, [ARGUMENT_COUNT] = GIMP_PDB_INT32,
};

/* libgimp's callbacks carry no data. */
static const PlugIn *running;

static const GimpParam *argument(const Call *call, const char *name)
{
    return &call->arguments[arguments_find(call->signature->arguments, name)];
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

GArray *call_items(const Call *call, const char *name)
{
    const GimpParam *given = argument(call, name), *length = given - 1;
    GArray *items = g_array_new(FALSE, FALSE, sizeof(ItemId));
    if (given->type != GIMP_PDB_INT32ARRAY)
        return g_array_append_val(items, given->data.d_drawable);
    return g_array_append_vals(items, given->data.d_int32array,
                               (guint)MAX(length->data.d_int32, 0));
}

void call_return(Call *call, const char *name, ItemId item)
{
    call->results[arguments_find(call->signature->results, name)] = item;
}

static void define(const Argument *arguments, GimpParamDef *definitions)
{
    for (int i = 0; i < arguments_count(arguments); i++)
        definitions[i] = (GimpParamDef){gimp_types[arguments[i].type], (char *)arguments[i].name,
                                        (char *)arguments[i].description};
}

static void install(const Signature *signature)
{
    const Listing listing = running->describe(signature->name);
    g_autofree char *help = listing.help;
    GimpParamDef arguments[MOST_ARGUMENTS], results[MOST_RESULTS];
    const int n_results = arguments_count(signature->results);
    define(signature->arguments, arguments);
    define(signature->results, results);
    gimp_install_procedure(signature->name, signature->blurb, help, AUTHOR, LICENCE, YEAR,
                           listing.label, listing.label ? "*" : NULL, GIMP_PLUGIN,
                           arguments_count(signature->arguments), n_results, arguments,
                           n_results ? results : NULL);
    if (listing.menu)
        gimp_plugin_menu_register(signature->name, listing.menu);
}

static void query(void)
{
    g_autofree char *locales = paths_locale_folder();
    gimp_plugin_domain_register(GETTEXT_PACKAGE, locales);
    for (size_t i = 0; running->signature(i); i++)
        install(running->signature(i));
}

/* GIMP ends the process after one call. */
static void run(const char *name, G_GNUC_UNUSED int n_arguments, const GimpParam *arguments,
                int *n_values, GimpParam **values)
{
    static GimpParam reply[1 + MOST_RESULTS];
    serving_start_gegl();
    gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN);

    g_autoptr(GError) error = NULL;
    Call call = {.signature = serving_find(running, name), .arguments = arguments};
    const Argument *results = call.signature->results;
    *values = reply;
    *n_values = 1;
    if (running->run(&call, &error)) {
        for (int i = 0; i < arguments_count(results); i++)
            reply[(*n_values)++] =
                (GimpParam){gimp_types[results[i].type], {.d_int32 = call.results[i]}};
    } else if (serving_status(error) != GIMP_PDB_CANCEL) {
        reply[(*n_values)++] =
            (GimpParam){GIMP_PDB_STRING, {.d_string = g_utf8_make_valid(error->message, -1)}};
    }
    reply[0] = (GimpParam){GIMP_PDB_STATUS, {.d_status = serving_status(error)}};
}

int host_main(const PlugIn *plug_in, int argc, char **argv)
{
    static const GimpPlugInInfo info = {.query_proc = query, .run_proc = run};
    running = plug_in;
    serving_prepare();
    return gimp_main(&info, argc, argv);
}
