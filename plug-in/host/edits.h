/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Making images, layers and channels, and changing an image's structure. For failures, see
 * host/failure.h. */
#pragma once

#include "host/ids.h"

void image_delete(ImageId image);
/* No layer is cut, and the area's corner becomes the origin. */
void image_set_canvas(ImageId image, Area area);
/* Makes it RGB. */
void image_allow_colour(ImageId image);
/* What happens between the two is one undo step. They nest. */
void image_begin_step(ImageId image);
void image_end_step(ImageId image);
void image_select_none(ImageId image);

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
void layer_insert_below(ItemId layer, ItemId upper);
void channel_insert(ItemId channel);
/* A layer or channel. */
void item_remove(ItemId item);

void item_set_visible(ItemId item, gboolean is_visible);
void layer_set_opacity(ItemId layer, double per_cent);
void layer_activate(ItemId layer);
/* In place of any that it has, as one undo step. */
void layer_set_mask(ItemId layer, ItemId mask);
