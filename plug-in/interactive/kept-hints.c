/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/kept-hints.h"

#include "host/edits.h"
#include "host/items.h"
#include "host/notes.h"
#include "procedures/trimap-layer.h"

#include <glib/gi18n-lib.h>

#define PARASITE "gimp-matting-hints"

static ItemId make(const Photo *photo, gconstpointer trimap)
{
    const ItemId hints = trimap_layer_new(photo, trimap, _("Matting hints"));
    item_set_photo(hints, PARASITE, photo->layer);
    item_set_visible(hints, FALSE);
    return hints;
}

static void insert(const Photo *photo, ItemId hints)
{
    const ItemId earlier = kept_hints_find(photo);
    if (earlier != NO_ITEM)
        item_remove(earlier);
    trimap_layer_insert(photo, hints);
}

Attachment kept_hints_attachment(const MattingTrimap *trimap)
{
    return (Attachment){make, insert, trimap};
}

ItemId kept_hints_find_photo(ItemId hints)
{
    return item_get_photo(hints, PARASITE);
}

ItemId kept_hints_find(const Photo *photo)
{
    g_autoptr(GArray) items = image_items(photo->image);
    for (guint i = 0; i < items->len; i++)
        if (kept_hints_find_photo(g_array_index(items, ItemId, i)) == photo->layer)
            return g_array_index(items, ItemId, i);
    return NO_ITEM;
}
