/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/loaders.h"

#include "host/edits.h"
#include "host/failure.h"
#include "host/items.h"
#include "host/metadata.h"
#include "host/preferences.h"
#include "matting.h"

#include <libgimp/gimp.h>

/* EXIF's orientations. */
enum {
    UPRIGHT = 1,
    MIRRORED,
    UPSIDE_DOWN,
    FLIPPED,
    TRANSPOSED,
    NEEDS_CLOCKWISE,
    TRANSVERSE,
    NEEDS_ANTICLOCKWISE,
};

/* The formats whose loaders go by EXIF, as GIMP's remembered choices name them. */
static const char *const media_types[FORMAT_OTHER + 1] = {
    [FORMAT_PNG] = "image/png",   [FORMAT_TIFF] = "image/tiff", [FORMAT_WEBP] = "image/webp",
    [FORMAT_PSD] = "image/x-psd", [FORMAT_JPEG] = "image/jpeg",
};

static void turn(ImageId image, int orientation)
{
    if (orientation == UPSIDE_DOWN)
        checked(gimp_image_rotate(image, GIMP_ROTATE_180));
    else if (orientation >= TRANSPOSED)
        checked(gimp_image_rotate(image, orientation == NEEDS_ANTICLOCKWISE ? GIMP_ROTATE_270
                                                                            : GIMP_ROTATE_90));
    if (orientation == MIRRORED || orientation == TRANSPOSED)
        checked(gimp_image_flip(image, GIMP_ORIENTATION_HORIZONTAL));
    if (orientation == FLIPPED || orientation == TRANSVERSE)
        checked(gimp_image_flip(image, GIMP_ORIENTATION_VERTICAL));
}

/* libgimp names the status where a loader has given no reason. */
static const char *reason_for_failure(void)
{
    const char *reason = gimp_get_pdb_error();
    return g_str_equal(reason, g_dgettext("gimp20-libgimp", "execution error")) ? "" : reason;
}

ImageId host_load(const char *absolute_path, Format format, int *orientation, GError **error)
{
    const ImageId image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, absolute_path, absolute_path);
    if (image == NO_IMAGE) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT, reason_for_failure());
        return NO_IMAGE;
    }
    checked(gimp_image_undo_disable(image));
    checked(gimp_selection_none(image));
    if (gimp_image_base_type(image) == GIMP_INDEXED)
        image_allow_colour(image);

    *orientation = media_types[format] ? metadata_orientation(absolute_path) : UPRIGHT;
    if (*orientation != UPRIGHT && !preferences_turn_by_exif(media_types[format]))
        turn(image, *orientation);
    return image;
}

void image_hide_overlays(ImageId image)
{
    g_autoptr(GArray) items = image_items(image);
    for (guint i = 0; i < items->len; i++) {
        const ItemId item = g_array_index(items, ItemId, i);
        if (gimp_item_is_channel(item))
            checked(gimp_item_set_visible(item, FALSE));
        else if (gimp_layer_get_mask(item) != NO_ITEM)
            checked(gimp_layer_set_show_mask(item, FALSE));
    }
}

void layer_drop_alpha(ItemId layer)
{
    if (!gimp_drawable_has_alpha(layer))
        return;
    checked(gimp_item_delete(gimp_layer_create_mask(layer, GIMP_ADD_MASK_ALPHA_TRANSFER)));
    checked(gimp_layer_flatten(layer));
}
