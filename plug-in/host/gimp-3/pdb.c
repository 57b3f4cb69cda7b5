/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/pdb.h"

#include "host/serving.h"

#include <glib/gi18n-lib.h>

/* The dialogs keep their own settings, so GIMP is to store no last values. */
#define FLAGS (G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE)

enum {
    IMAGE_ARGUMENTS = 3, /* which GIMP declares: the run mode, the image and its drawables */
};

struct Call {
    const Signature *signature;
    GimpProcedureConfig *config;
    GimpRunMode mode;
    GimpImage *image;
    GimpDrawable **selected;
    ItemId results[MOST_RESULTS];
};

/* libgimp makes the plug-in's object itself. */
static const PlugIn *running;

static ArgumentType type_of(const Call *call, const char *name)
{
    const Argument *arguments = call->signature->arguments;
    return arguments[arguments_find(arguments, name)].type;
}

const Signature *call_signature(const Call *call)
{
    return call->signature;
}

gint32 call_integer(const Call *call, const char *name)
{
    if (g_str_equal(name, "run-mode"))
        return (gint32)call->mode;
    if (type_of(call, name) == ARGUMENT_IMAGE)
        return image_id(call->image);
    if (type_of(call, name) == ARGUMENT_INTEGER) {
        int value = 0;
        g_object_get(call->config, name, &value, NULL);
        return value;
    }
    g_autoptr(GimpItem) item = NULL;
    g_object_get(call->config, name, &item, NULL);
    return item_id(item);
}

double call_real(const Call *call, const char *name)
{
    double value = 0;
    g_object_get(call->config, name, &value, NULL);
    return value;
}

const char *call_text(const Call *call, const char *name)
{
    g_autofree char *text = NULL;
    g_object_get(call->config, name, &text, NULL);
    return g_intern_string(text ? text : "");
}

GArray *call_items(const Call *call, const char *name)
{
    if (type_of(call, name) == ARGUMENT_SELECTED)
        return ids_of(call->selected);
    g_autofree GObject **items = gimp_procedure_config_get_core_object_array(call->config, name);
    return ids_of(items);
}

void call_return(Call *call, const char *name, ItemId item)
{
    call->results[arguments_find(call->signature->results, name)] = item;
}

static GimpValueArray *serve(GimpProcedure *procedure, Call *call)
{
    serving_start_gegl();
    gimp_plug_in_set_pdb_error_handler(gimp_get_plug_in(), GIMP_PDB_ERROR_HANDLER_PLUGIN);

    g_autoptr(GError) error = NULL;
    if (!running->run(call, &error)) {
        g_autofree char *message = g_utf8_make_valid(error->message, -1);
        return gimp_procedure_new_return_values(
            procedure, serving_status(error),
            g_error_new_literal(error->domain, error->code, message));
    }
    GimpValueArray *values = gimp_procedure_new_return_values(procedure, GIMP_PDB_SUCCESS, NULL);
    for (int i = 0; i < arguments_count(call->signature->results); i++)
        g_value_set_object(gimp_value_array_index(values, 1 + i), as_item(call->results[i]));
    return values;
}

static GimpValueArray *run_on_image(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                                    GimpDrawable **selected, GimpProcedureConfig *config,
                                    gpointer signature)
{
    return serve(procedure, &(Call){signature, config, mode, image, .selected = selected});
}

static GimpValueArray *run_alone(GimpProcedure *procedure, GimpProcedureConfig *config,
                                 gpointer signature)
{
    Call call = {signature, .config = config};
    g_object_get(config, "run-mode", &call.mode, NULL);
    return serve(procedure, &call);
}

/* Numbers are not limited here, since our own errors name the range of the chosen method.
 * Validation would take an empty array for a wrong one. */
static void add_argument(GimpProcedure *procedure, const Argument *argument)
{
    const char *name = argument->name, *text = argument->description;
    if (argument->type == ARGUMENT_INTEGER)
        gimp_procedure_add_int_argument(procedure, name, name, text, G_MININT, G_MAXINT, 0, FLAGS);
    if (argument->type == ARGUMENT_REAL)
        gimp_procedure_add_double_argument(procedure, name, name, text, -G_MAXDOUBLE, G_MAXDOUBLE,
                                           0, FLAGS);
    if (argument->type == ARGUMENT_TEXT)
        gimp_procedure_add_string_argument(procedure, name, name, text, "", FLAGS);
    if (argument->type == ARGUMENT_DRAWABLE)
        gimp_procedure_add_drawable_argument(procedure, name, name, text, TRUE, FLAGS);
    if (argument->type == ARGUMENT_ITEMS)
        gimp_procedure_add_core_object_array_argument(
            procedure, name, name, text, GIMP_TYPE_DRAWABLE,
            FLAGS | GIMP_PARAM_NO_VALIDATE | G_PARAM_LAX_VALIDATION);
}

static void add_result(GimpProcedure *procedure, const Argument *result)
{
    const char *name = result->name, *text = result->description;
    if (result->type == ARGUMENT_LAYER)
        gimp_procedure_add_layer_return_value(procedure, name, name, text, FALSE, FLAGS);
    else if (result->type == ARGUMENT_CHANNEL)
        gimp_procedure_add_channel_return_value(procedure, name, name, text, TRUE, FLAGS);
    else
        gimp_procedure_add_drawable_return_value(procedure, name, name, text, FALSE, FLAGS);
}

static GimpProcedure *declare(GimpPlugIn *plug_in, const Signature *signature)
{
    const gboolean has_image = signature->arguments[1].type == ARGUMENT_IMAGE;
    GimpProcedure *procedure =
        has_image ? gimp_image_procedure_new(plug_in, signature->name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                             run_on_image, (gpointer)signature, NULL)
                  : gimp_procedure_new(plug_in, signature->name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                       run_alone, (gpointer)signature, NULL);
    if (has_image)
        gimp_procedure_set_image_types(procedure, "*");
    else
        gimp_procedure_add_enum_argument(procedure, "run-mode", "Run mode", "The run mode",
                                         GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE, FLAGS);
    for (int i = has_image ? IMAGE_ARGUMENTS : 1; signature->arguments[i].name; i++)
        add_argument(procedure, &signature->arguments[i]);
    for (const Argument *result = signature->results; result->name; result++)
        add_result(procedure, result);
    return procedure;
}

/* GIMP translates nothing for us, but asks again when its language changes. */
static GimpProcedure *create_procedure(GimpPlugIn *plug_in, const char *name)
{
    const Listing listing = running->describe(name);
    g_autofree char *help = listing.help;
    GimpProcedure *procedure = declare(plug_in, listing.signature);
    gimp_procedure_set_documentation(procedure, _(listing.signature->blurb), help, name);
    gimp_procedure_set_attribution(procedure, AUTHOR, LICENCE, YEAR);
    if (listing.menu) {
        gimp_procedure_set_menu_label(procedure, _(listing.label));
        gimp_procedure_add_menu_path(procedure, listing.menu);
    }
    return procedure;
}

static GList *query_procedures(G_GNUC_UNUSED GimpPlugIn *plug_in)
{
    GList *names = NULL;
    for (size_t i = 0; running->signature(i); i++)
        names = g_list_append(names, g_strdup(running->signature(i)->name));
    return names;
}

static void class_init(gpointer class, G_GNUC_UNUSED gpointer unused)
{
    GimpPlugInClass *methods = class;
    methods->query_procedures = query_procedures;
    methods->create_procedure = create_procedure;
    /* libgimp would look for the catalogues only beside the program. */
    methods->set_i18n = NULL;
}

int host_main(const PlugIn *plug_in, int argc, char **argv)
{
    running = plug_in;
    serving_prepare();
    return gimp_main(g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "MattingPlugIn",
                                                   sizeof(GimpPlugInClass), class_init,
                                                   sizeof(GimpPlugIn), NULL, 0),
                     argc, argv);
}
