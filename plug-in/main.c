/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The procedures as GIMP sees them. Script-Fu counts arguments, so no signature may ever change. */
#include "calls.h"
#include "common/fail.h"
#include "common/help.h"
#include "common/paths.h"
#include "common/protocol.h"

#include <glib/gi18n-lib.h>
#include <omp.h>

typedef struct {
    GimpPDBArgType type;
    const char *name, *description;
} Argument;

enum {
    MOST_ARGUMENTS = 10,
    MOST_RESULTS = 2,
    /* Each tile is read or written once, so a larger cache would only hold second copies. */
    TILE_CACHE_BYTES = 32 << 20,
};

typedef struct {
    const char *name, *menu_label, *blurb, *help;
    gboolean (*call)(Call call, GError **error);
    gboolean (*has_key)(MattingKey key);
    Argument arguments[MOST_ARGUMENTS + 1], results[MOST_RESULTS + 1];
} Procedure;

static gboolean serves(MattingKey key, MattingMethod first, MattingMethod last)
{
    const MattingParameter *parameter = matting_parameter(key);
    return !(parameter->flags & MATTING_PARAMETER_FILES_ONLY) &&
           parameter->methods & ((2U << last) - (1U << first));
}

static gboolean is_matting_key(MattingKey key)
{
    return serves(key, MATTING_METHOD_AUTOMATIC, MATTING_METHOD_CLOSED_FORM);
}

static gboolean is_screen_key(MattingKey key)
{
    return key != MATTING_KEY_METHOD && serves(key, MATTING_METHOD_SCREEN, MATTING_METHOD_SCREEN);
}

static gboolean is_multi_image_key(MattingKey key)
{
    return key != MATTING_KEY_METHOD &&
           serves(key, MATTING_METHOD_MULTI_IMAGE, MATTING_METHOD_MULTI_IMAGE);
}

static gboolean is_trimap_key(MattingKey key)
{
    return key >= MATTING_KEY_INNER_WIDTH && key <= MATTING_KEY_ADAPTIVE_BAND;
}

static gboolean is_guides_key(MattingKey key)
{
    return key == MATTING_KEY_GUIDES || key == MATTING_KEY_THREADS;
}

static gboolean is_file_key(MattingKey key)
{
    return matting_parameter(key)->methods != 0;
}

// clang-format off
#define RUN_MODE {GIMP_PDB_INT32, "run-mode", \
    "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), RUN-WITH-LAST-VALS (2) }"}
#define PHOTO {GIMP_PDB_IMAGE, "image", "The image"}, \
    {GIMP_PDB_DRAWABLE, "layer", "The photo: a layer, or its mask"}
#define HINTS {GIMP_PDB_DRAWABLE, "hints", \
    "White for the subject, black for the background, anything else unknown; -1 for none"}
#define OPTIONS {GIMP_PDB_STRING, "options", \
    "\"key=value key=value\", quoted as in a shell; \"\" gives the defaults"}
#define MASK_AND_LAYER {GIMP_PDB_CHANNEL, "mask", "The mask; -1 with output=selection"}, \
    {GIMP_PDB_LAYER, "layer", "The layer that carries the mask"}

static const Procedure procedures[] = {
    {"plug-in-matting", N_("Ma_tting…"),
     N_("Cut out hair, fur, smoke or glass, from a few strokes or a rough selection"),
     "Finds each pixel's opacity from a trimap or scribbles. Without hints it starts from the "
     "selection, else from the layer's mask.",
     call_matting, is_matting_key,
     {RUN_MODE, PHOTO, HINTS,
      {GIMP_PDB_INT32, "method", "{ AUTOMATIC (0), BAYESIAN (1), CLOSED-FORM (2) }"},
      {GIMP_PDB_FLOAT, "sigma-c", "Camera noise, on a scale of 0 to 1; 0 for the default"},
      {GIMP_PDB_INT32, "window", "The odd side of the window, in pixels; 0 for the default"},
      {GIMP_PDB_FLOAT, "epsilon", "The Laplacian's epsilon; 0 for the default"},
      {GIMP_PDB_INT32, "clusters", "Most colour clusters on each side; 0 for the default"},
      OPTIONS},
     {MASK_AND_LAYER}},
    {"plug-in-matting-screen", NULL,
     "Cut a subject from a green or blue screen, or from a clean plate",
     "Needs no hints. Those that are given override what it finds.",
     call_screen, is_screen_key,
     {RUN_MODE, PHOTO, HINTS,
      {GIMP_PDB_DRAWABLE, "plate", "The background alone; -1 for a green or blue screen"},
      OPTIONS},
     {MASK_AND_LAYER}},
    {"plug-in-matting-multi-image", NULL,
     "Cut out a subject that moves against its background, from several frames",
     "Needs no hints. Those that are given override what it finds.",
     call_multi_image, is_multi_image_key,
     {RUN_MODE, PHOTO, HINTS,
      {GIMP_PDB_INT32, "num-frames", "The number of frames"},
      {GIMP_PDB_INT32ARRAY, "frames", "The layers of the other views, without the photo"},
      {GIMP_PDB_INT32, "num-plates", "The number of plates"},
      {GIMP_PDB_INT32ARRAY, "plates", "None, one for all views, or one a view, the photo's first"},
      OPTIONS},
     {MASK_AND_LAYER}},
    {"plug-in-matting-trimap", N_("Tri_map from Selection…"),
     N_("Make a layer of hints for Matting, with an unknown band along the selection's edge"),
     "Starts from the selection, else from the layer's mask.",
     call_trimap, is_trimap_key,
     {RUN_MODE, PHOTO, OPTIONS},
     {{GIMP_PDB_DRAWABLE, "hints", "The new layer; in an indexed image, a channel"}}},
    {"plug-in-matting-guides", N_("Scribble _Guides"),
     N_("Add layers that show which regions need a stroke of their own for Matting"),
     "The guides are the smallest eigenvectors of the matting Laplacian.",
     call_guides, is_guides_key,
     {RUN_MODE, PHOTO, OPTIONS},
     {{GIMP_PDB_LAYER, "group", "The new layer group"}}},
    {"plug-in-matting-file", NULL,
     "Cut out a photo from one file into another",
     "Writes the cut-out with clean colours, at the photo's bit depth. An .xcf keeps the mask.",
     call_file, is_file_key,
     {RUN_MODE,
      {GIMP_PDB_STRING, "photo", "The photo's file"},
      {GIMP_PDB_STRING, "hints", "The file of hints; \"\" for none"},
      {GIMP_PDB_STRING, "output", "The file to write"},
      OPTIONS},
     {{0}}},
    {PROTOCOL_PROCEDURE, NULL,
     "Serve the gimp-matting command",
     "Private to that command. Scripts call plug-in-matting-file.",
     call_batch, NULL,
     {RUN_MODE},
     {{0}}},
};
// clang-format on

static int count(const Argument *arguments)
{
    int n = 0;
    while (arguments[n].name)
        n++;
    return n;
}

static void define(const Argument *arguments, GimpParamDef *definitions)
{
    for (int i = 0; i < count(arguments); i++)
        definitions[i] = (GimpParamDef){arguments[i].type, (char *)arguments[i].name,
                                        (char *)arguments[i].description};
}

static void install(const Procedure *procedure)
{
    g_autoptr(GString) help = g_string_new(procedure->help);
    for (MattingKey key = 0; procedure->has_key && key < matting_parameter_count(); key++) {
        g_autofree char *text = help_describe_key(key);
        if (procedure->has_key(key))
            g_string_append_printf(help, "\n\n%s: %s", matting_parameter(key)->name, text);
    }

    GimpParamDef arguments[MOST_ARGUMENTS], results[MOST_RESULTS];
    define(procedure->arguments, arguments);
    define(procedure->results, results);
    gimp_install_procedure(procedure->name, procedure->blurb, help->str, "The gimp-matting project",
                           "GPL-3.0-or-later", "2026", procedure->menu_label,
                           procedure->menu_label ? "*" : NULL, GIMP_PLUGIN,
                           count(procedure->arguments), count(procedure->results), arguments,
                           count(procedure->results) ? results : NULL);
    if (procedure->menu_label)
        gimp_plugin_menu_register(procedure->name, "<Image>/Layer/Mask");
}

static void query(void)
{
    g_autofree char *locales = paths_locale_folder();
    gimp_plugin_domain_register(GETTEXT_PACKAGE, locales);
    for (size_t i = 0; i < G_N_ELEMENTS(procedures); i++)
        install(&procedures[i]);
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

static void set_up(void)
{
    g_autofree char *locales = paths_locale_folder();
    bindtextdomain(GETTEXT_PACKAGE, locales);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    start_gegl();
    gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN);

    guint64 threads = 0;
    g_autofree char *preference = gimp_gimprc_query("num-processors");
    if (preference && g_ascii_string_to_unsigned(preference, 10, 1, G_MAXINT, &threads, NULL))
        omp_set_num_threads((int)threads);
}

static gboolean dispatch(const Procedure *procedure, const GimpParam *arguments, gint32 *results,
                         GError **error)
{
    const gint32 mode = arguments[0].data.d_int32;
    if (mode < GIMP_RUN_INTERACTIVE || mode > GIMP_RUN_WITH_LAST_VALS)
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("%d is not a run mode. In a script, pass RUN-NONINTERACTIVE."), mode);
    if (!procedure->call((Call){(GimpRunMode)mode, arguments + 1, results}, error))
        return FALSE;
    if (mode != GIMP_RUN_NONINTERACTIVE)
        gimp_displays_flush();
    return TRUE;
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

/* GIMP pads the arguments to the declared number, and ends the process after one call. */
static void run(const char *name, G_GNUC_UNUSED int n_arguments, const GimpParam *arguments,
                int *n_values, GimpParam **values)
{
    static GimpParam reply[1 + MOST_RESULTS];
    const Procedure *procedure = procedures;
    while (!g_str_equal(procedure->name, name))
        procedure++;

    set_up();
    g_autoptr(GError) error = NULL;
    gint32 results[MOST_RESULTS] = {0};
    *values = reply;
    *n_values = 1;
    if (dispatch(procedure, arguments, results, &error)) {
        for (int i = 0; i < count(procedure->results); i++)
            reply[(*n_values)++] = (GimpParam){procedure->results[i].type, {.d_int32 = results[i]}};
    } else if (status_of(error) != GIMP_PDB_CANCEL) {
        reply[(*n_values)++] =
            (GimpParam){GIMP_PDB_STRING, {.d_string = g_utf8_make_valid(error->message, -1)}};
    }
    reply[0] = (GimpParam){GIMP_PDB_STATUS, {.d_status = status_of(error)}};
}

int main(int argc, char **argv)
{
    static const GimpPlugInInfo info = {.query_proc = query, .run_proc = run};
    return gimp_main(&info, argc, argv);
}
