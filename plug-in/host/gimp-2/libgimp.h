/* SPDX-License-Identifier: GPL-3.0-or-later */
/* libgimp 2.10, in the words of GIMP 3. Images and items are ids here, so nothing is converted. */
#pragma once

#include "host/ids.h"

#include <libgimp/gimp.h>

#define as_image(id) (id)
#define as_item(id) (id)
#define as_drawable(id) (id)
#define as_layer(id) (id)
#define as_channel(id) (id)
#define as_mask(id) (id)
#define image_id(image) (image)
#define item_id(item) (item)

#define gimp_drawable_get_height gimp_drawable_height
#define gimp_drawable_get_offsets gimp_drawable_offsets
#define gimp_drawable_get_width gimp_drawable_width
#define gimp_image_get_base_type gimp_image_base_type
#define gimp_image_get_height gimp_image_height
#define gimp_image_get_width gimp_image_width
#define gimp_item_id_is_channel gimp_item_is_channel
#define gimp_item_id_is_drawable gimp_item_is_drawable
#define gimp_item_id_is_group_layer gimp_item_is_group
#define gimp_item_id_is_layer gimp_item_is_layer
#define gimp_item_id_is_layer_mask gimp_item_is_layer_mask
#define gimp_item_id_is_valid gimp_item_is_valid

#define GIMP_PRECISION_U8_NON_LINEAR GIMP_PRECISION_U8_GAMMA
#define GIMP_PRECISION_U16_NON_LINEAR GIMP_PRECISION_U16_GAMMA
#define GIMP_ROTATE_DEGREES90 GIMP_ROTATE_90
#define GIMP_ROTATE_DEGREES180 GIMP_ROTATE_180
#define GIMP_ROTATE_DEGREES270 GIMP_ROTATE_270

#define LIBGIMP_TEXT_DOMAIN "gimp20-libgimp"
#define PROGRAM_WITHOUT_WINDOWS "gimp"
/* GIMP would hang if a failed call and gimp-quit shared one -b. */
#define FLAGS_TO_QUIT "-b", "(gimp-quit 0)"
/* From the plug-in's own folder to the one that GIMP must search. */
#define SEARCHED_FOLDER "."

typedef gint Tattoo;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(GimpColorProfile, g_object_unref)
