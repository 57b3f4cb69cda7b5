/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "procedures/trimap-layer.h"

#include "host/edits.h"
#include "host/items.h"

#include <glib/gi18n-lib.h>

ItemId trimap_layer_new(const Photo *photo, const MattingTrimap *trimap, const char *name)
{
    const double opacity = 50;
    if (!item_is_indexed(photo->layer)) {
        const ItemId layer = photo_new_layer(photo, name);
        layer_set_opacity(layer, opacity);
        pixels_write_marks(layer, trimap, 0, 0);
        return layer;
    }

    const ItemId channel = channel_new(photo->image, name, opacity);
    const Area bounds = item_bounds(photo->layer);
    pixels_write_marks(channel, trimap, bounds.x, bounds.y);
    return channel;
}

void trimap_layer_insert(const Photo *photo, ItemId hints)
{
    if (item_is_layer(hints))
        layer_insert_above(hints, photo->layer);
    else
        channel_insert(hints);
}

ItemId trimap_layer_add(Photo *photo, const MattingOptions *options, GError **error)
{
    const ItemId outline = photo_find_outline(photo, error);
    if (outline == NO_ITEM || !photo_read(photo, 1, error))
        return NO_ITEM;
    g_autoptr(MattingTrimap) trimap = photo_trimap_from_outline(photo, outline, options, error);
    if (!trimap || !photo_check_unchanged(photo, error))
        return NO_ITEM;

    const ItemId hints = trimap_layer_new(photo, trimap, _("Trimap"));
    trimap_layer_insert(photo, hints);
    return hints;
}
