/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/edits.h"

#include "host/failure.h"
#include "host/items.h"
#include "host/version.h"

void image_delete(ImageId image)
{
    checked(gimp_image_delete(as_image(image)));
}

void image_set_canvas(ImageId image, Area area)
{
    checked(gimp_image_resize(as_image(image), area.width, area.height, -area.x, -area.y));
}

void image_allow_colour(ImageId image)
{
    if (gimp_image_get_base_type(as_image(image)) != GIMP_RGB)
        checked(gimp_image_convert_rgb(as_image(image)));
}

void image_begin_step(ImageId image)
{
    checked(gimp_image_undo_group_start(as_image(image)));
}

void image_end_step(ImageId image)
{
    checked(gimp_image_undo_group_end(as_image(image)));
}

void image_select_none(ImageId image)
{
    checked(gimp_selection_none(as_image(image)));
}

static GimpImageType layer_type(ImageId image, gboolean has_alpha)
{
    switch (gimp_image_get_base_type(as_image(image))) {
    case GIMP_GRAY:
        return has_alpha ? GIMP_GRAYA_IMAGE : GIMP_GRAY_IMAGE;
    case GIMP_INDEXED:
        return has_alpha ? GIMP_INDEXEDA_IMAGE : GIMP_INDEXED_IMAGE;
    default:
        return has_alpha ? GIMP_RGBA_IMAGE : GIMP_RGB_IMAGE;
    }
}

ItemId layer_new(ImageId image, const char *name, Area bounds, gboolean has_alpha)
{
    const ItemId layer = checked_id(
        item_id(gimp_layer_new(as_image(image), name, bounds.width, bounds.height,
                               layer_type(image, has_alpha), 100, GIMP_LAYER_MODE_NORMAL)));
    checked(gimp_layer_set_offsets(as_layer(layer), bounds.x, bounds.y));
    return layer;
}

ItemId layer_new_copy(ItemId layer, ImageId image)
{
    return checked_id(item_id(gimp_layer_new_from_drawable(as_drawable(layer), as_image(image))));
}

ItemId layer_new_from_visible(ImageId image, const char *name)
{
    return checked_id(item_id(gimp_layer_new_from_visible(as_image(image), as_image(image), name)));
}

ItemId group_new(ImageId image, const char *name)
{
    const ItemId group = checked_id(version_new_group(image));
    checked(gimp_item_set_name(as_item(group), name));
    return group;
}

ItemId channel_new(ImageId image, const char *name, double opacity)
{
    return checked_id(version_new_black_channel(image, name, image_canvas(image), opacity));
}

ItemId mask_new(ItemId layer)
{
    return checked_id(item_id(gimp_layer_create_mask(as_layer(layer), GIMP_ADD_MASK_BLACK)));
}

void item_discard(ItemId item)
{
    checked(gimp_item_delete(as_item(item)));
}

void layer_insert(ItemId layer, ItemId group, int position)
{
    checked(gimp_image_insert_layer(gimp_item_get_image(as_item(layer)), as_layer(layer),
                                    as_layer(group), position));
}

void layer_insert_above(ItemId layer, ItemId lower)
{
    layer_insert(layer, item_parent(lower),
                 gimp_image_get_item_position(gimp_item_get_image(as_item(lower)), as_item(lower)));
}

void layer_insert_below(ItemId layer, ItemId upper)
{
    layer_insert(layer, item_parent(upper),
                 gimp_image_get_item_position(gimp_item_get_image(as_item(upper)), as_item(upper)) +
                     1);
}

void channel_insert(ItemId channel)
{
    checked(gimp_image_insert_channel(gimp_item_get_image(as_item(channel)), as_channel(channel),
                                      as_channel(NO_ITEM), 0));
}

void item_remove(ItemId item)
{
    if (item_is_layer(item))
        checked(gimp_image_remove_layer(gimp_item_get_image(as_item(item)), as_layer(item)));
    else
        checked(gimp_image_remove_channel(gimp_item_get_image(as_item(item)), as_channel(item)));
}

void item_set_visible(ItemId item, gboolean is_visible)
{
    checked(gimp_item_set_visible(as_item(item), is_visible));
}

void layer_set_opacity(ItemId layer, double per_cent)
{
    checked(gimp_layer_set_opacity(as_layer(layer), per_cent));
}

void layer_activate(ItemId layer)
{
    checked(version_select_layer(layer));
}

void layer_set_mask(ItemId layer, ItemId mask)
{
    const ImageId image = item_image(layer);
    image_begin_step(image);
    if (layer_mask(layer) != NO_ITEM)
        checked(gimp_layer_remove_mask(as_layer(layer), GIMP_MASK_DISCARD));
    checked(gimp_layer_add_mask(as_layer(layer), as_mask(mask)));
    image_end_step(image);
}
