/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "procedures/photo.h"

#include "common/fail.h"
#include "host/edits.h"
#include "host/items.h"

#include <glib/gi18n-lib.h>

gboolean layer_check_unchanged(ItemId layer, size_t width, size_t height, GError **error)
{
    if (!layer_is_in_an_image(layer))
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("The layer was deleted in the meantime, so nothing was changed."));
    const Area bounds = item_bounds(layer);
    if ((size_t)bounds.width != width || (size_t)bounds.height != height)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("The layer was resized in the meantime, so nothing was changed. Start "
                      "again."));
    return TRUE;
}

gboolean photo_check_unchanged(const Photo *photo, GError **error)
{
    return layer_check_unchanged(photo->layer, (size_t)photo->bounds.width,
                                 (size_t)photo->bounds.height, error);
}

gboolean photo_open(Photo *photo, ImageId image, ItemId drawable, GError **error)
{
    const ItemId layer = layer_of(drawable);
    if (!layer_is_in_an_image(layer) || item_image(layer) != image)
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("The photo is not a layer of this image. Choose the layer that holds the "
                      "photo."));
    if (layer_is_floating(layer))
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("The photo is a floating selection. Anchor it, or make it a new layer."));
    *photo = (Photo){.image = image, .layer = layer, .bounds = item_bounds(layer)};
    return TRUE;
}

/* Whether clipping to sRGB would merge more than a few of the photo's colours. Values that are
 * merely too bright lie within the gamut. */
static gboolean exceeds_srgb(const MattingImage *image)
{
    const size_t count = image->width * image->height;
    size_t outside = 0;
#pragma omp parallel for reduction(+ : outside)
    for (size_t i = 0; i < count; i++) {
        const MattingPixel pixel = image->pixels[i];
        outside += MIN(pixel.r, MIN(pixel.g, pixel.b)) < -0.15f;
    }
    return outside > count / 100;
}

/* The same colours give the same matte whatever their profile, so the solver works in sRGB. Only a
 * photo that needs a wider gamut keeps its own primaries. */
gboolean photo_read(Photo *photo, size_t n_images, GError **error)
{
    if (!matting_check_size((size_t)photo->bounds.width, (size_t)photo->bounds.height, n_images,
                            error))
        return FALSE;
    photo->pixels = pixels_read_image(photo->layer, photo->bounds, NULL, error);
    if (photo->pixels && image_has_profile(photo->image) && exceeds_srgb(photo->pixels))
        photo->space = colour_space_of(photo->image);
    if (photo->space) {
        photo_drop_pixels(photo);
        photo->pixels = pixels_read_image(photo->layer, photo->bounds, photo->space, error);
    }
    return photo->pixels != NULL;
}

void photo_drop_pixels(Photo *photo)
{
    g_clear_pointer(&photo->pixels, matting_image_free);
}

void photo_clear(Photo *photo)
{
    photo_drop_pixels(photo);
    g_clear_pointer(&photo->space, colour_space_free);
}

ItemId photo_new_layer(const Photo *photo, const char *name)
{
    return layer_new(photo->image, name, item_bounds(photo->layer), TRUE);
}

ItemId photo_find_outline(const Photo *photo, GError **error)
{
    const ItemId selection = image_selection(photo->image);
    const ItemId outline = selection == NO_ITEM ? layer_mask(photo->layer) : selection;
    if (outline == NO_ITEM)
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                            _("There are no hints, no selection and no layer mask to start from. "
                              "Select the subject roughly, or paint it white and the background "
                              "black on a new layer."));
    return outline;
}

MattingTrimap *photo_trimap_from_outline(const Photo *photo, ItemId outline,
                                         const MattingOptions *options, GError **error)
{
    g_autoptr(MattingPlane) mask = pixels_read_plane(outline, photo->bounds, error);
    return mask ? matting_trimap_from_mask(photo->pixels, mask, options, error) : NULL;
}

MattingImage *photo_read_view(const Photo *photo, ItemId layer, int *x, int *y, GError **error)
{
    const Area bounds = item_bounds(layer);
    *x = bounds.x - photo->bounds.x;
    *y = bounds.y - photo->bounds.y;
    return matting_check_size((size_t)bounds.width, (size_t)bounds.height, 1, error)
               ? pixels_read_image(layer, bounds, photo->space, error)
               : NULL;
}
