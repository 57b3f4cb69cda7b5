/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/product.h"

#include "common/options.h"
#include "files/compose.h"
#include "host/edits.h"
#include "host/export.h"
#include "host/failure.h"
#include "host/items.h"
#include "host/metadata.h"
#include "host/savers.h"
#include "procedures/result-layers.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MATTE_QUALITY = 95, /* JPEG's errors show more in a matte than in a photo */
};

static ProductKind kind_of(const MattingOptions *options, Format format)
{
    if (option_is_on(options, MATTING_KEY_MATTE))
        return PRODUCT_MATTE;
    if (option_is_on(options, MATTING_KEY_ERASE_SUBJECT))
        return PRODUCT_ERASED;
    return format == FORMAT_XCF ? PRODUCT_EDITABLE : PRODUCT_CUTOUT;
}

Product product_new(MattingOptions *options, Format format)
{
    const ProductKind kind = kind_of(options, format);
    if (kind == PRODUCT_MATTE)
        matting_options_unset(options, MATTING_KEY_OUTPUT);
    else if (kind == PRODUCT_ERASED)
        matting_options_set(options, MATTING_KEY_OUTPUT, MATTING_OUTPUT_LAYERS, NULL);
    else if (!matting_options_is_set(options, MATTING_KEY_OUTPUT) ||
             (kind == PRODUCT_CUTOUT && options_recolour_subject(options)))
        matting_options_set(options, MATTING_KEY_OUTPUT, MATTING_OUTPUT_CUTOUT, NULL);
    return (Product){.kind = kind, .format = format, .options = options};
}

void product_clear(Product *product)
{
    g_clear_pointer(&product->background, matting_image_free);
    g_clear_pointer(&product->picture, matting_image_free);
    g_clear_pointer(&product->result, matting_result_free);
}

static gboolean crop(Product *product, GError **error)
{
    MattingPlane **alpha = &product->result->alpha;
    product->area = (Area){0, 0, (int)(*alpha)->width, (int)(*alpha)->height};
    if (!options_crop(product->options))
        return TRUE;
    const int margin = (int)matting_options_get(product->options, MATTING_KEY_MARGIN);
    if (!compose_find_crop(*alpha, margin, &product->area, error))
        return FALSE;
    return product->kind == PRODUCT_EDITABLE ||
           (compose_crop_plane(alpha, product->area, error) &&
            (!product->picture || compose_crop_image(&product->picture, product->area, error)));
}

static gboolean is_one_colour(const MattingImage *background)
{
    return background->width * background->height == 1;
}

static gboolean lay_background(Product *product, GError **error)
{
    if (!product->background)
        return TRUE;
    /* A colour needs no picture of its own, but for a layer. */
    const Area size =
        product->picture && is_one_colour(product->background) ? (Area){0, 0, 1, 1} : product->area;
    g_autoptr(MattingImage) given = product->background;
    product->background = compose_background(given, (size_t)size.width, (size_t)size.height, error);
    if (product->background && product->picture)
        compose_over(product->picture, product->background);
    return product->background != NULL;
}

gboolean product_compose(Product *product, MattingResult *result, MattingImage *photo,
                         GError **error)
{
    /* Anything less would be 0 in the file, or where it bears the photo's own colours, in a program
     * that reads 8 bits of it. */
    const gboolean is_deep =
        product->is_deep && product->format != FORMAT_WEBP && result->foreground;
    const float least_opacity = 0.501f / (is_deep ? G_MAXUINT16 : G_MAXUINT8);
    g_autoptr(MattingImage) own = photo;
    product->result = result;
    if (product->kind == PRODUCT_MATTE)
        compose_matte(result->alpha, own);
    if (product->kind == PRODUCT_CUTOUT) {
        product->picture =
            result->foreground ? g_steal_pointer(&result->foreground) : g_steal_pointer(&own);
        g_clear_pointer(&result->background, matting_image_free);
        compose_cutout(product->picture, result->alpha, least_opacity);
    }
    if (product->kind == PRODUCT_ERASED) {
        product->picture = g_steal_pointer(&result->background);
        g_clear_pointer(&result->foreground, matting_image_free);
        compose_over(product->picture, &(MattingImage){1, 1, &(MattingPixel){1, 1, 1, 1}});
    }
    g_clear_pointer(&own, matting_image_free);
    return crop(product, error) && lay_background(product, error);
}

static gboolean has_colour(const MattingImage *image)
{
    const float tint = 0.5f / 255;
    for (size_t i = 0; image && i < image->width * image->height; i++) {
        const MattingPixel pixel = image->pixels[i];
        if (fabsf(pixel.r - pixel.g) > tint || fabsf(pixel.b - pixel.g) > tint)
            return TRUE;
    }
    return FALSE;
}

static Export export_of(const Product *product)
{
    return (Export){
        .format = product->format,
        .width = product->area.width,
        .height = product->area.height,
        .has_alpha = product->kind == PRODUCT_CUTOUT && !product->background,
        .needs_colour = has_colour(product->background),
    };
}

/* Where the photo shows as it was, the file gets its very bits. */
static ItemId make_picture(const Product *product, const Photo *photo)
{
    const ItemId layer = export_new_picture(photo->layer, export_of(product));
    const gboolean is_erased = product->kind == PRODUCT_ERASED;
    const gboolean is_unchanged =
        is_erased ? !item_has_alpha(photo->layer) : options_keep_opaque_pixels(product->options);
    const PixelsKeep keep = {photo->layer, product->result->alpha, is_erased ? 0 : 1,
                             product->area.x, product->area.y};
    pixels_write_image(layer, product->picture, photo->space,
                       is_unchanged && layers_share_encoding(layer, photo->layer) ? &keep : NULL);
    return layer;
}

static ItemId make_matte(const Product *product, const Photo *photo)
{
    const ItemId layer = export_new_matte(photo->layer, export_of(product));
    pixels_write_greys(layer, product->result->alpha);
    return layer;
}

static ItemId make_editable(const Product *product, const LayerJob *job, GError **error)
{
    const Photo *photo = &job->photo;
    Outcome outcome;
    if (has_colour(product->background))
        image_allow_colour(photo->image);
    if (!result_write(job, product->result, NULL, &outcome, error))
        return NO_ITEM;
    if (product->background) {
        const ItemId layer = layer_new(photo->image, _("Background"), product->area, FALSE);
        pixels_write_image(layer, product->background, photo->space, NULL);
        layer_insert_below(layer, outcome.layer);
        layer_activate(outcome.layer);
    }
    image_set_canvas(photo->image, product->area);
    return outcome.layer;
}

static int quality_of(const Product *product)
{
    const int quality = (int)matting_options_get(product->options, MATTING_KEY_QUALITY);
    if (matting_options_is_set(product->options, MATTING_KEY_QUALITY))
        return quality;
    if (product->format != FORMAT_JPEG)
        return QUALITY_LOSSLESS;
    return product->kind == PRODUCT_MATTE ? MATTE_QUALITY : quality;
}

static ItemId make_layer(const Product *product, const LayerJob *job, GError **error)
{
    if (product->kind == PRODUCT_EDITABLE)
        return make_editable(product, job, error);
    const ItemId layer =
        product->picture ? make_picture(product, &job->photo) : make_matte(product, &job->photo);
    if (layer == NO_ITEM)
        host_check(error);
    return layer;
}

gboolean product_save(const Product *product, const LayerJob *job, const char *path,
                      const char *scratch, GError **error)
{
    const ItemId layer = make_layer(product, job, error);
    if (layer == NO_ITEM)
        return FALSE;

    const ImageId image = item_image(layer);
    const Saving saving = {product->format, quality_of(product),
                           product->kind != PRODUCT_MATTE &&
                               option_is_on(product->options, MATTING_KEY_METADATA)};
    if (product->kind != PRODUCT_MATTE)
        metadata_pass_on(job->photo.image, image, saving.has_metadata);
    const gboolean ok = save_picture(layer, (Destination){path, scratch, saving}, error);
    if (image != job->photo.image)
        image_delete(image);
    return ok;
}
