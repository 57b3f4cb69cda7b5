/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/items.h"

#include <libgimp/gimp.h>

GArray *image_top_layers(ImageId image)
{
    int count = 0;
    g_autofree ItemId *layers = gimp_image_get_layers(image, &count);
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(ItemId)), layers, (guint)count);
}

GArray *image_items(ImageId image)
{
    GArray *items = image_top_layers(image);
    int count = 0;
    for (guint i = 0; i < items->len; i++) {
        const ItemId layer = g_array_index(items, ItemId, i);
        if (gimp_item_is_group(layer)) {
            g_autofree ItemId *members = gimp_item_get_children(layer, &count);
            g_array_insert_vals(items, i + 1, members, (guint)count);
        }
    }
    g_autofree ItemId *channels = gimp_image_get_channels(image, &count);
    return g_array_append_vals(items, channels, (guint)count);
}

Area image_canvas(ImageId image)
{
    return (Area){0, 0, gimp_image_width(image), gimp_image_height(image)};
}

gboolean image_is_deep(ImageId image)
{
    const GimpPrecision precision = gimp_image_get_precision(image);
    return precision != GIMP_PRECISION_U8_GAMMA && precision != GIMP_PRECISION_U8_LINEAR;
}

gboolean image_has_profile(ImageId image)
{
    GimpColorProfile *own = gimp_image_get_color_profile(image);
    const gboolean has_one = own != NULL;
    g_clear_object(&own);
    return has_one;
}

ItemId image_selection(ImageId image)
{
    return gimp_selection_is_empty(image) ? NO_ITEM : gimp_image_get_selection(image);
}

gboolean item_exists(ItemId item)
{
    return gimp_item_is_valid(item);
}

gboolean item_is_drawable(ItemId item)
{
    return gimp_item_is_drawable(item);
}

gboolean layer_is_in_an_image(ItemId layer)
{
    return gimp_item_is_valid(layer) && gimp_item_is_layer(layer) &&
           gimp_image_get_layer_by_tattoo(gimp_item_get_image(layer),
                                          gimp_item_get_tattoo(layer)) == layer;
}

gboolean item_is_layer(ItemId item)
{
    return gimp_item_is_layer(item);
}

gboolean item_is_group(ItemId item)
{
    return gimp_item_is_group(item);
}

gboolean item_is_channel(ItemId item)
{
    return gimp_item_is_channel(item);
}

gboolean item_is_visible(ItemId item)
{
    return gimp_item_get_visible(item);
}

gboolean item_is_indexed(ItemId drawable)
{
    return gimp_drawable_is_indexed(drawable);
}

gboolean item_has_alpha(ItemId drawable)
{
    return gimp_drawable_has_alpha(drawable);
}

ImageId item_image(ItemId item)
{
    return gimp_item_get_image(item);
}

ItemId item_parent(ItemId item)
{
    return gimp_item_get_parent(item);
}

Area item_bounds(ItemId drawable)
{
    Area bounds = {0, 0, gimp_drawable_width(drawable), gimp_drawable_height(drawable)};
    gimp_drawable_offsets(drawable, &bounds.x, &bounds.y);
    return bounds;
}

char *item_name(ItemId item)
{
    return gimp_item_get_name(item);
}

ItemId layer_of(ItemId drawable)
{
    return gimp_item_is_valid(drawable) && gimp_item_is_layer_mask(drawable)
               ? gimp_layer_from_mask(drawable)
               : drawable;
}

ItemId layer_mask(ItemId layer)
{
    return gimp_layer_get_mask(layer);
}

gboolean layer_is_floating(ItemId layer)
{
    return gimp_layer_is_floating_sel(layer);
}

double layer_opacity(ItemId layer)
{
    return gimp_layer_get_opacity(layer);
}
