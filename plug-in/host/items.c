/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/items.h"

#include "host/version.h"

GArray *image_top_layers(ImageId image)
{
    return version_layers(image);
}

GArray *image_items(ImageId image)
{
    GArray *items = version_layers(image);
    for (guint i = 0; i < items->len; i++) {
        const ItemId layer = g_array_index(items, ItemId, i);
        if (item_is_group(layer)) {
            g_autoptr(GArray) members = version_members(layer);
            g_array_insert_vals(items, i + 1, members->data, members->len);
        }
    }
    g_autoptr(GArray) channels = version_channels(image);
    return g_array_append_vals(items, channels->data, channels->len);
}

Area image_canvas(ImageId image)
{
    return (Area){0, 0, gimp_image_get_width(as_image(image)),
                  gimp_image_get_height(as_image(image))};
}

gboolean image_is_deep(ImageId image)
{
    return gimp_image_get_precision(as_image(image)) >= GIMP_PRECISION_U16_LINEAR;
}

gboolean image_has_profile(ImageId image)
{
    GimpColorProfile *own = gimp_image_get_color_profile(as_image(image));
    const gboolean has_one = own != NULL;
    g_clear_object(&own);
    return has_one;
}

ItemId image_selection(ImageId image)
{
    return gimp_selection_is_empty(as_image(image))
               ? NO_ITEM
               : item_id(gimp_image_get_selection(as_image(image)));
}

gboolean item_exists(ItemId item)
{
    return gimp_item_id_is_valid(item);
}

gboolean item_is_drawable(ItemId item)
{
    return gimp_item_id_is_drawable(item);
}

gboolean layer_is_in_an_image(ItemId layer)
{
    return gimp_item_id_is_valid(layer) && gimp_item_id_is_layer(layer) &&
           item_id(gimp_image_get_layer_by_tattoo(gimp_item_get_image(as_item(layer)),
                                                  gimp_item_get_tattoo(as_item(layer)))) == layer;
}

gboolean item_is_layer(ItemId item)
{
    return gimp_item_id_is_layer(item);
}

gboolean item_is_group(ItemId item)
{
    return gimp_item_id_is_group_layer(item);
}

gboolean item_is_channel(ItemId item)
{
    return gimp_item_id_is_channel(item);
}

gboolean item_is_visible(ItemId item)
{
    return gimp_item_get_visible(as_item(item));
}

gboolean item_is_indexed(ItemId drawable)
{
    return gimp_drawable_is_indexed(as_drawable(drawable));
}

gboolean item_has_alpha(ItemId drawable)
{
    return gimp_drawable_has_alpha(as_drawable(drawable));
}

ImageId item_image(ItemId item)
{
    return image_id(gimp_item_get_image(as_item(item)));
}

ItemId item_parent(ItemId item)
{
    return item_id(gimp_item_get_parent(as_item(item)));
}

Area item_bounds(ItemId drawable)
{
    Area bounds = {0, 0, gimp_drawable_get_width(as_drawable(drawable)),
                   gimp_drawable_get_height(as_drawable(drawable))};
    gimp_drawable_get_offsets(as_drawable(drawable), &bounds.x, &bounds.y);
    return bounds;
}

char *item_name(ItemId item)
{
    return gimp_item_get_name(as_item(item));
}

ItemId layer_of(ItemId drawable)
{
    return gimp_item_id_is_valid(drawable) && gimp_item_id_is_layer_mask(drawable)
               ? item_id(gimp_layer_from_mask(as_mask(drawable)))
               : drawable;
}

ItemId layer_mask(ItemId layer)
{
    return item_id(gimp_layer_get_mask(as_layer(layer)));
}

gboolean layer_is_floating(ItemId layer)
{
    return gimp_layer_is_floating_sel(as_layer(layer));
}

double layer_opacity(ItemId layer)
{
    return gimp_layer_get_opacity(as_layer(layer));
}
