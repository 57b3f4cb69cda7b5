/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "signatures.h"

#include "common/fail.h"
#include "common/help.h"
#include "common/protocol.h"
#include "files/calls.h"
#include "procedures/calls.h"

#include <glib/gi18n-lib.h>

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
    return (key >= MATTING_KEY_INNER_WIDTH && key <= MATTING_KEY_ADAPTIVE_BAND) ||
           key == MATTING_KEY_HINTS_KIND;
}

static gboolean is_guides_key(MattingKey key)
{
    return key == MATTING_KEY_GUIDES || key == MATTING_KEY_THREADS;
}

static gboolean is_file_key(MattingKey key)
{
    return matting_parameter(key)->methods != 0;
}

static gboolean refuse_script(G_GNUC_UNUSED Call *call, GError **error)
{
    return FAIL(error, MATTING_ERROR_OPTION,
                _("This procedure is for the menu. In a script, call plug-in-matting with "
                  "output=selection."));
}

// clang-format off
#define RUN_MODE {ARGUMENT_INTEGER, "run-mode", \
    "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), RUN-WITH-LAST-VALS (2) }"}
#define PHOTO {ARGUMENT_IMAGE, "image", "The image"}, \
    {ARGUMENT_SELECTED, "layer", "The photo: a layer, or its mask"}
#define HINTS {ARGUMENT_DRAWABLE, "hints", \
    "White for the subject, black for the background, anything else unknown; -1 for none"}
#define OPTIONS {ARGUMENT_TEXT, "options", \
    "\"key=value key=value\", quoted as in a shell; \"\" gives the defaults"}
#define MASK_AND_LAYER {ARGUMENT_CHANNEL, "mask", "The mask; -1 with output=selection"}, \
    {ARGUMENT_LAYER, "layer", "The layer that carries the mask"}

const Procedure procedures[] = {
    {call_matting, is_matting_key,
     "Finds each pixel's opacity from a trimap or scribbles. Without hints it starts from the "
     "selection, else from the layer's mask.",
     {"plug-in-matting",
      N_("Cut out hair, fur, smoke or glass, from a few strokes or a rough selection"),
      {RUN_MODE, PHOTO, HINTS,
       {ARGUMENT_INTEGER, "method", "{ AUTOMATIC (0), BAYESIAN (1), CLOSED-FORM (2) }"},
       {ARGUMENT_REAL, "sigma-c", "Camera noise, on a scale of 0 to 1; 0 for the default"},
       {ARGUMENT_INTEGER, "window", "The odd side of the window, in pixels; 0 for the default"},
       {ARGUMENT_REAL, "epsilon", "The Laplacian's epsilon; 0 for the default"},
       {ARGUMENT_INTEGER, "clusters", "Most colour clusters on each side; 0 for the default"},
       OPTIONS},
      {MASK_AND_LAYER}}},
    {refuse_script, NULL,
     "Opens the dialog with output=selection. Scripts call plug-in-matting with that option.",
     {"plug-in-matting-select",
      N_("Select a subject with its hair or fur, from a few strokes or a rough selection"),
      {RUN_MODE, PHOTO},
      {MASK_AND_LAYER}}},
    {call_screen, is_screen_key,
     "Needs no hints. Those that are given override what it finds.",
     {"plug-in-matting-screen",
      "Cut a subject from a green or blue screen, or from a clean plate",
      {RUN_MODE, PHOTO, HINTS,
       {ARGUMENT_DRAWABLE, "plate", "The background alone; -1 for a green or blue screen"},
       OPTIONS},
      {MASK_AND_LAYER}}},
    {call_multi_image, is_multi_image_key,
     "Needs no hints. Those that are given override what it finds.",
     {"plug-in-matting-multi-image",
      "Cut out a subject that moves against its background, from several frames",
      {RUN_MODE, PHOTO, HINTS,
       {ARGUMENT_COUNT, "num-frames", "The number of frames"},
       {ARGUMENT_ITEMS, "frames", "The layers of the other views, without the photo"},
       {ARGUMENT_COUNT, "num-plates", "The number of plates"},
       {ARGUMENT_ITEMS, "plates", "None, one for all views, or one a view, the photo's first"},
       OPTIONS},
      {MASK_AND_LAYER}}},
    {call_trimap, is_trimap_key,
     "Starts from the selection, else from the layer's mask.",
     {"plug-in-matting-trimap",
      N_("Make a layer of hints for Matting, with an unknown band along the selection's edge"),
      {RUN_MODE, PHOTO, OPTIONS},
      {{ARGUMENT_DRAWABLE, "hints", "The new layer; in an indexed image, a channel"}}}},
    {call_guides, is_guides_key,
     "The guides are the smallest eigenvectors of the matting Laplacian.",
     {"plug-in-matting-guides",
      N_("Add layers that show which regions need a stroke of their own for Matting"),
      {RUN_MODE, PHOTO, OPTIONS},
      {{ARGUMENT_LAYER, "group", "The new layer group"}}}},
    {call_file, is_file_key,
     "Writes the cut-out with clean colours, at the photo's bit depth. An .xcf keeps the mask.",
     {"plug-in-matting-file",
      "Cut out a photo from one file into another",
      {RUN_MODE,
       {ARGUMENT_TEXT, "photo", "The photo's file"},
       {ARGUMENT_TEXT, "hints", "The file of hints; \"\" for none"},
       {ARGUMENT_TEXT, "output", "The file to write"},
       OPTIONS},
      {{0}}}},
    {call_batch, NULL,
     "Private to that command. Scripts call plug-in-matting-file.",
     {PROTOCOL_PROCEDURE,
      "Serve the gimp-matting command",
      {RUN_MODE},
      {{0}}}},
    {0},
};
// clang-format on

const Procedure *procedure_find(const char *name)
{
    const Procedure *procedure = procedures;
    while (!g_str_equal(procedure->signature.name, name))
        procedure++;
    return procedure;
}

char *procedure_help(const Procedure *procedure)
{
    GString *help = g_string_new(procedure->help);
    for (MattingKey key = 0; procedure->has_key && key < matting_parameter_count(); key++) {
        g_autofree char *text = help_describe_key(key);
        if (procedure->has_key(key))
            g_string_append_printf(help, "\n\n%s: %s", matting_parameter(key)->name, text);
    }
    return g_string_free(help, FALSE);
}
