/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/loaders.h"

#include "host/edits.h"
#include "host/failure.h"
#include "host/items.h"
#include "host/metadata.h"
#include "host/version.h"
#include "matting.h"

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
        checked(gimp_image_rotate(as_image(image), GIMP_ROTATE_DEGREES180));
    else if (orientation >= TRANSPOSED)
        checked(gimp_image_rotate(as_image(image), orientation == NEEDS_ANTICLOCKWISE
                                                       ? GIMP_ROTATE_DEGREES270
                                                       : GIMP_ROTATE_DEGREES90));
    if (orientation == MIRRORED || orientation == TRANSPOSED)
        checked(gimp_image_flip(as_image(image), GIMP_ORIENTATION_HORIZONTAL));
    if (orientation == FLIPPED || orientation == TRANSVERSE)
        checked(gimp_image_flip(as_image(image), GIMP_ORIENTATION_VERTICAL));
}

/* libgimp names the status where a loader has given no reason. */
static const char *reason_for_failure(void)
{
    const char *reason = version_last_error();
    return g_str_equal(reason, g_dgettext(LIBGIMP_TEXT_DOMAIN, "execution error")) ? "" : reason;
}

ImageId host_load(const char *absolute_path, Format format, int *orientation, GError **error)
{
    const ImageId image = version_load(absolute_path);
    if (image == NO_IMAGE) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT, reason_for_failure());
        return NO_IMAGE;
    }
    checked(gimp_image_undo_disable(as_image(image)));
    checked(gimp_selection_none(as_image(image)));
    if (gimp_image_get_base_type(as_image(image)) == GIMP_INDEXED)
        image_allow_colour(image);

    *orientation = media_types[format] ? metadata_orientation(absolute_path) : UPRIGHT;
    if (*orientation != UPRIGHT && !version_has_turned(image, media_types[format]))
        turn(image, *orientation);
    return image;
}

void image_hide_overlays(ImageId image)
{
    g_autoptr(GArray) items = image_items(image);
    for (guint i = 0; i < items->len; i++) {
        const ItemId item = g_array_index(items, ItemId, i);
        if (item_is_channel(item))
            checked(gimp_item_set_visible(as_item(item), FALSE));
        else if (layer_mask(item) != NO_ITEM)
            checked(gimp_layer_set_show_mask(as_layer(item), FALSE));
    }
}

void layer_drop_alpha(ItemId layer)
{
    if (!gimp_drawable_has_alpha(as_drawable(layer)))
        return;
    item_discard(item_id(gimp_layer_create_mask(as_layer(layer), GIMP_ADD_MASK_ALPHA_TRANSFER)));
    checked(gimp_layer_flatten(as_layer(layer)));
}
