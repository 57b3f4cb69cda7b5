/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/entries.h"

#include "common/fail.h"
#include "interactive/guess-layers.h"
#include "interactive/runs.h"
#include "procedures/calls.h"
#include "procedures/guides.h"

#include <glib/gi18n-lib.h>

#define MASK_MENU "<Image>/Layer/Mask"
#define SELECT_MENU "<Image>/Select"

/* GIMP 3 lets the user select several layers. */
static gboolean find_active(Call *call, ItemId *active, GError **error)
{
    g_autoptr(GArray) selected = call_items(call, "layer");
    const ItemId *ids = (const ItemId *)selected->data;
    if (selected->len == 1)
        *active = ids[0];
    else if (selected->len == 2)
        *active = guess_active(call_integer(call, "image"), ids[0], ids[1]);
    return selected->len == 1 || *active != NO_ITEM ||
           FAIL(error, MATTING_ERROR_INPUT,
                _("It is not clear which layer is the photo. Select it alone, or together with its "
                  "hints."));
}

/* `preset` is options text that overrules what was used last. */
static gboolean run_preset(const char *preset, Call *call, gboolean with_dialog, GError **error)
{
    Outcome outcome;
    ItemId active = NO_ITEM;
    if (!find_active(call, &active, error) ||
        !interactive_matting(call_integer(call, "image"), active, preset, with_dialog, &outcome,
                             error))
        return FALSE;
    call_return_outcome(call, outcome);
    return TRUE;
}

static gboolean run_matting(Call *call, gboolean with_dialog, GError **error)
{
    return run_preset("", call, with_dialog, error);
}

static gboolean run_select(Call *call, gboolean with_dialog, GError **error)
{
    return run_preset("output=selection", call, with_dialog, error);
}

static gboolean run_screen(Call *call, gboolean with_dialog, GError **error)
{
    return run_preset("method=screen", call, with_dialog, error);
}

static gboolean run_multi_image(Call *call, gboolean with_dialog, GError **error)
{
    return run_preset("method=multi-image", call, with_dialog, error);
}

static gboolean run_trimap(Call *call, gboolean with_dialog, GError **error)
{
    ItemId active = NO_ITEM;
    if (!find_active(call, &active, error))
        return FALSE;
    const ItemId hints =
        interactive_trimap(call_integer(call, "image"), active, with_dialog, error);
    call_return(call, "hints", hints);
    return hints != NO_ITEM;
}

static gboolean run_guides(Call *call, G_GNUC_UNUSED gboolean with_dialog, GError **error)
{
    const ImageId image = call_integer(call, "image");
    g_auto(Photo) photo = {0};
    g_autoptr(MattingOptions) options = matting_options_new();
    ItemId active = NO_ITEM;
    if (!find_active(call, &active, error) ||
        !photo_open(&photo, image, guess_photo(image, active), error))
        return FALSE;
    const ItemId group = guides_add(&photo, options, error);
    call_return(call, "group", group);
    return group != NO_ITEM;
}

static const Entry entries[] = {
    {"plug-in-matting", MASK_MENU, N_("Ma_tting…"), run_matting},
    {"plug-in-matting-select", SELECT_MENU, N_("By Ma_tting…"), run_select},
    {"plug-in-matting-screen", NULL, NULL, run_screen},
    {"plug-in-matting-multi-image", NULL, NULL, run_multi_image},
    {"plug-in-matting-trimap", MASK_MENU, N_("Tri_map from Selection…"), run_trimap},
    {"plug-in-matting-guides", MASK_MENU, N_("Scribble _Guides"), run_guides},
};

const Entry *entry_find(const char *procedure)
{
    for (size_t i = 0; i < G_N_ELEMENTS(entries); i++)
        if (g_str_equal(entries[i].procedure, procedure))
            return &entries[i];
    return NULL;
}
