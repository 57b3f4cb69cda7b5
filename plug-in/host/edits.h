/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Making images, layers and channels, and changing an image's structure. */
#pragma once

#include "host/ids.h"

/* A grey image without layers or undo, of 16 bits if deep, else of 8. */
ImageId image_new_grey(int width, int height, gboolean is_deep);
void image_delete(ImageId image);
/* What happens between the two is one undo step. They nest. */
void image_begin_step(ImageId image);
void image_end_step(ImageId image);

/* New items are in no image's stack until they are inserted. */

/* Of the image's own kind of colour. */
ItemId layer_new(ImageId image, const char *name, Area bounds, gboolean has_alpha);
ItemId layer_new_copy(ItemId layer, ImageId image);
/* What the image shows. */
ItemId layer_new_from_visible(ImageId image, const char *name);
ItemId group_new(ImageId image, const char *name);
/* Shown in black, with an opacity in per cent. */
ItemId channel_new(ImageId image, const char *name, double opacity);
ItemId mask_new(ItemId layer);
/* For one that was never inserted. */
void item_discard(ItemId item);

/* `group` is NO_ITEM for the image itself, and position 0 is the top. */
void layer_insert(ItemId layer, ItemId group, int position);
void layer_insert_above(ItemId layer, ItemId lower);
void channel_insert(ItemId channel);
/* A layer or channel. */
void item_remove(ItemId item);

void item_set_visible(ItemId item, gboolean is_visible);
void layer_set_opacity(ItemId layer, double per_cent);
void layer_activate(ItemId layer);
/* In place of any that it has, as one undo step. */
void layer_set_mask(ItemId layer, ItemId mask);
/* The mask becomes part of the layer's alpha. */
void layer_apply_mask(ItemId layer);
