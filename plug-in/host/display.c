/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/display.h"

#include "host/edits.h"
#include "host/items.h"

#include <libgimp/gimp.h>

GObject *display_profile(ColourSpace *space)
{
    return space ? g_object_ref(G_OBJECT(space)) : G_OBJECT(gimp_color_profile_new_rgb_srgb());
}

GObject *display_colour_preferences(void)
{
    return G_OBJECT(gimp_get_color_configuration());
}

/* The groups that hold the layer may hold some below it too. */
static void hide_down_to(ItemId layer)
{
    const ImageId image = item_image(layer);
    g_autoptr(GArray) items = image_items(image);
    item_set_visible(layer, FALSE);
    for (ItemId item = layer; item != NO_ITEM; item = item_parent(item))
        for (guint i = 0; g_array_index(items, ItemId, i) != item; i++)
            if (item_parent(g_array_index(items, ItemId, i)) == item_parent(item))
                item_set_visible(g_array_index(items, ItemId, i), FALSE);
}

/* By its place, since a copy has tattoos of its own. */
static ItemId counterpart(ItemId layer, ImageId copy)
{
    g_autoptr(GArray) originals = image_items(item_image(layer));
    g_autoptr(GArray) copies = image_items(copy);
    guint place = 0;
    while (g_array_index(originals, ItemId, place) != layer)
        place++;
    return g_array_index(copies, ItemId, place);
}

/* On a copy, which shares the image's pixels, so that the image and its undo stay as they are. */
MattingImage *display_read_below(ItemId layer, Area area, ColourSpace *space, GError **error)
{
    const ImageId copy = gimp_image_duplicate(item_image(layer));
    gimp_image_undo_disable(copy);
    hide_down_to(counterpart(layer, copy));
    const ItemId shown = layer_new_from_visible(copy, "");
    layer_insert(shown, NO_ITEM, 0);
    MattingImage *below = pixels_read_image(shown, area, space, error);
    image_delete(copy);
    return below;
}
