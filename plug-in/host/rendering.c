/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/rendering.h"

#include "host/edits.h"
#include "host/failure.h"
#include "host/items.h"
#include "host/version.h"

/* The layer's counterpart goes by its place, since a copy has tattoos of its own. */
static ItemId in_a_copy(ItemId layer)
{
    const ImageId copy = checked_id(image_id(gimp_image_duplicate(as_image(item_image(layer)))));
    checked(gimp_image_undo_disable(as_image(copy)));
    g_autoptr(GArray) originals = image_items(item_image(layer));
    g_autoptr(GArray) copies = image_items(copy);
    guint place = 0;
    while (g_array_index(originals, ItemId, place) != layer)
        place++;
    return g_array_index(copies, ItemId, place);
}

static ItemId render(ImageId image)
{
    const ItemId shown = layer_new_from_visible(image, "");
    layer_insert(shown, NO_ITEM, 0);
    return shown;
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

ItemId rendering_below(ItemId layer)
{
    const ItemId copy = in_a_copy(layer);
    hide_down_to(copy);
    return render(item_image(copy));
}

static void show_alone(ItemId layer)
{
    const ImageId image = item_image(layer);
    checked(gimp_image_reorder_item(as_image(image), as_item(layer), as_item(NO_ITEM), 0));
    g_autoptr(GArray) items = version_layers(image);
    g_autoptr(GArray) channels = version_channels(image);
    g_array_append_vals(items, channels->data, channels->len);
    for (guint i = 0; i < items->len; i++)
        item_set_visible(g_array_index(items, ItemId, i), i == 0);

    layer_set_opacity(layer, 100);
    checked(gimp_layer_set_mode(as_layer(layer), GIMP_LAYER_MODE_NORMAL));
    if (layer_mask(layer) != NO_ITEM)
        checked(gimp_layer_remove_mask(as_layer(layer), GIMP_MASK_DISCARD));
}

ItemId rendering_of_layer(ItemId layer)
{
    const ItemId copy = in_a_copy(layer);
    const ImageId image = item_image(copy);
    const Area bounds = item_bounds(layer);
    show_alone(copy);
    image_set_canvas(image, bounds);
    const ItemId shown = render(image);
    checked(gimp_layer_set_offsets(as_layer(shown), bounds.x, bounds.y));
    return shown;
}
