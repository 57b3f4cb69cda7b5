/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Questions about an image and its layers and channels. None of them changes anything. */
#pragma once

#include "host/ids.h"

/* The ids of the layers from the top down, each group before its members, then the channels. */
GArray *image_items(ImageId image);
/* Those that are in no group, from the top down. */
GArray *image_top_layers(ImageId image);
Area image_canvas(ImageId image);
/* Whether it has more than 8 bits a channel. */
gboolean image_is_deep(ImageId image);
gboolean image_has_profile(ImageId image);
/* NO_ITEM if nothing is selected. */
ItemId image_selection(ImageId image);

/* These three take any number for an id. */
gboolean item_exists(ItemId item);
gboolean item_is_drawable(ItemId item);
/* FALSE also for a layer that was deleted or never inserted. */
gboolean layer_is_in_an_image(ItemId layer);

gboolean item_is_layer(ItemId item);
gboolean item_is_group(ItemId item);
/* Also masks and the selection. */
gboolean item_is_channel(ItemId item);
gboolean item_is_visible(ItemId item);
gboolean item_is_indexed(ItemId drawable);
gboolean item_has_alpha(ItemId drawable);
ImageId item_image(ItemId item);
/* Its group, or NO_ITEM. */
ItemId item_parent(ItemId item);
Area item_bounds(ItemId drawable);
/* Free it with g_free(). */
char *item_name(ItemId item);

/* The layer of a mask; anything else stands for itself. */
ItemId layer_of(ItemId drawable);
/* NO_ITEM if it has none. */
ItemId layer_mask(ItemId layer);
gboolean layer_is_floating(ItemId layer);
/* In per cent. */
double layer_opacity(ItemId layer);
