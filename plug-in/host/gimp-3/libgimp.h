/* SPDX-License-Identifier: GPL-3.0-or-later */
/* libgimp 3. It has an object for each image and item, and owns them all. NULL is no id. */
#pragma once

#include "host/ids.h"

#include <libgimp/gimp.h>

#define as_image gimp_image_get_by_id
#define as_item gimp_item_get_by_id
#define as_drawable gimp_drawable_get_by_id
#define as_layer gimp_layer_get_by_id
#define as_channel gimp_channel_get_by_id
#define as_mask gimp_layer_mask_get_by_id
#define image_id gimp_image_get_id
#define item_id(item) gimp_item_get_id(GIMP_ITEM(item))

#define LIBGIMP_TEXT_DOMAIN "gimp30-libgimp"
/* "gimp" wants a display even with -i. */
#define PROGRAM_WITHOUT_WINDOWS "gimp-console"
/* GIMP skips every -b after one that has failed. */
#define FLAGS_TO_QUIT "--quit"
/* From the plug-in's own folder to the one that GIMP must search. */
#define SEARCHED_FOLDER ".."

typedef guint Tattoo;

/* The ids of a list that ends with NULL, and may be NULL itself. */
static inline GArray *ids_of(gconstpointer items)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(ItemId));
    for (GimpItem *const *item = items; item && *item; item++)
        g_array_append_vals(ids, &(ItemId){gimp_item_get_id(*item)}, 1);
    return ids;
}
