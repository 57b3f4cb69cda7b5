/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/made-mask.h"

#include "host/items.h"
#include "host/notes.h"
#include "interactive/packing.h"
#include "preview/retouching.h"

#define PARASITE "gimp-matting-made"
#define VERSION "version=1 "

void made_mask_remember(ItemId mask, const char *packed)
{
    g_autofree char *note = packed ? g_strconcat(VERSION, packed, NULL) : NULL;
    if (note)
        item_set_note(mask, PARASITE, note);
}

gboolean made_mask_read_retouching(ItemId layer, MattingPlane **retouching, GError **error)
{
    const ItemId mask = layer_mask(layer);
    const Area bounds = item_bounds(layer);
    g_autofree char *note = mask == NO_ITEM ? NULL : item_get_note(mask, PARASITE);
    g_autoptr(MattingTrimap) made =
        note && g_str_has_prefix(note, VERSION)
            ? unpack(note + strlen(VERSION), (size_t)bounds.width, (size_t)bounds.height)
            : NULL;
    if (!made)
        return TRUE;
    g_autoptr(MattingPlane) now = pixels_read_plane(mask, bounds, error);
    if (!now)
        return FALSE;
    if (retouching_find(now, made->marks))
        *retouching = g_steal_pointer(&now);
    return TRUE;
}
