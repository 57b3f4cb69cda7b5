/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "photo.h"

#include "common/fail.h"

#include <glib/gi18n-lib.h>

gint32 layer_of(gint32 drawable)
{
    return gimp_item_is_valid(drawable) && gimp_item_is_layer_mask(drawable)
               ? gimp_layer_from_mask(drawable)
               : drawable;
}

gboolean layer_is_in_an_image(gint32 layer)
{
    return gimp_item_is_valid(layer) && gimp_item_is_layer(layer) &&
           gimp_image_get_layer_by_tattoo(gimp_item_get_image(layer),
                                          gimp_item_get_tattoo(layer)) == layer;
}

gboolean layer_check_unchanged(gint32 layer, size_t width, size_t height, GError **error)
{
    if (!layer_is_in_an_image(layer))
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("The layer was deleted in the meantime, so nothing was changed."));
    if ((size_t)gimp_drawable_width(layer) != width ||
        (size_t)gimp_drawable_height(layer) != height)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("The layer was resized in the meantime, so nothing was changed. Start "
                      "again."));
    return TRUE;
}

gboolean photo_open(Photo *photo, gint32 image, gint32 drawable, GError **error)
{
    const gint32 layer = layer_of(drawable);
    if (!layer_is_in_an_image(layer) || gimp_item_get_image(layer) != image)
        return FAIL(error, MATTING_ERROR_OPTION,
                    _("The photo is not a layer of this image. Choose the layer that holds the "
                      "photo."));
    if (gimp_layer_is_floating_sel(layer))
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("The photo is a floating selection. Anchor it, or make it a new layer."));
    *photo = (Photo){.image = image, .layer = layer, .bounds = pixels_bounds(layer)};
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

    g_autoptr(GObject) own = G_OBJECT(gimp_image_get_color_profile(photo->image));
    if (photo->pixels && own && exceeds_srgb(photo->pixels))
        photo->space = gimp_color_profile_new_srgb_trc_from_color_profile(GIMP_COLOR_PROFILE(own));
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
    g_clear_object(&photo->space);
}

gint32 photo_new_layer(const Photo *photo, const char *name)
{
    const GeglRectangle bounds = pixels_bounds(photo->layer);
    const gint32 layer =
        gimp_layer_new(photo->image, name, bounds.width, bounds.height,
                       gimp_drawable_type_with_alpha(photo->layer), 100, GIMP_LAYER_MODE_NORMAL);
    gimp_layer_set_offsets(layer, bounds.x, bounds.y);
    return layer;
}

void layer_insert_above(gint32 layer, gint32 lower)
{
    const gint32 image = gimp_item_get_image(lower);
    gimp_image_insert_layer(image, layer, gimp_item_get_parent(lower),
                            gimp_image_get_item_position(image, lower));
}
