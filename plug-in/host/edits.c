/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/edits.h"

#include <libgimp/gimp.h>

ImageId image_new_grey(int width, int height, gboolean is_deep)
{
    const ImageId image = gimp_image_new_with_precision(
        width, height, GIMP_GRAY, is_deep ? GIMP_PRECISION_U16_GAMMA : GIMP_PRECISION_U8_GAMMA);
    gimp_image_undo_disable(image);
    return image;
}

void image_delete(ImageId image)
{
    gimp_image_delete(image);
}

void image_begin_step(ImageId image)
{
    gimp_image_undo_group_start(image);
}

void image_end_step(ImageId image)
{
    gimp_image_undo_group_end(image);
}

static GimpImageType layer_type(ImageId image, gboolean has_alpha)
{
    switch (gimp_image_base_type(image)) {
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
    const ItemId layer = gimp_layer_new(image, name, bounds.width, bounds.height,
                                        layer_type(image, has_alpha), 100, GIMP_LAYER_MODE_NORMAL);
    gimp_layer_set_offsets(layer, bounds.x, bounds.y);
    return layer;
}

ItemId layer_new_copy(ItemId layer, ImageId image)
{
    return gimp_layer_new_from_drawable(layer, image);
}

ItemId layer_new_from_visible(ImageId image, const char *name)
{
    return gimp_layer_new_from_visible(image, image, name);
}

ItemId group_new(ImageId image, const char *name)
{
    const ItemId group = gimp_layer_group_new(image);
    gimp_item_set_name(group, name);
    return group;
}

ItemId channel_new(ImageId image, const char *name, double opacity)
{
    return gimp_channel_new(image, name, (guint)gimp_image_width(image),
                            (guint)gimp_image_height(image), opacity, &(GimpRGB){0});
}

ItemId mask_new(ItemId layer)
{
    return gimp_layer_create_mask(layer, GIMP_ADD_MASK_BLACK);
}

void item_discard(ItemId item)
{
    gimp_item_delete(item);
}

void layer_insert(ItemId layer, ItemId group, int position)
{
    gimp_image_insert_layer(gimp_item_get_image(layer), layer, group, position);
}

void layer_insert_above(ItemId layer, ItemId lower)
{
    layer_insert(layer, gimp_item_get_parent(lower),
                 gimp_image_get_item_position(gimp_item_get_image(lower), lower));
}

void channel_insert(ItemId channel)
{
    gimp_image_insert_channel(gimp_item_get_image(channel), channel, NO_ITEM, 0);
}

void item_remove(ItemId item)
{
    if (gimp_item_is_layer(item))
        gimp_image_remove_layer(gimp_item_get_image(item), item);
    else
        gimp_image_remove_channel(gimp_item_get_image(item), item);
}

void item_set_visible(ItemId item, gboolean is_visible)
{
    gimp_item_set_visible(item, is_visible);
}

void layer_set_opacity(ItemId layer, double per_cent)
{
    gimp_layer_set_opacity(layer, per_cent);
}

void layer_activate(ItemId layer)
{
    gimp_image_set_active_layer(gimp_item_get_image(layer), layer);
}

void layer_set_mask(ItemId layer, ItemId mask)
{
    const ImageId image = gimp_item_get_image(layer);
    image_begin_step(image);
    if (gimp_layer_get_mask(layer) != NO_ITEM)
        gimp_layer_remove_mask(layer, GIMP_MASK_DISCARD);
    gimp_layer_add_mask(layer, mask);
    image_end_step(image);
}

void layer_apply_mask(ItemId layer)
{
    gimp_layer_add_alpha(layer);
    gimp_layer_remove_mask(layer, GIMP_MASK_APPLY);
}
