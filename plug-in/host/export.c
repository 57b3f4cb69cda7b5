/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/export.h"

#include "host/edits.h"
#include "host/failure.h"
#include "host/items.h"
#include "host/metadata.h"
#include "host/version.h"

enum {
    COPIED_ROWS = 256,
};

typedef struct {
    GimpImageBaseType type;
    GimpPrecision precision;
    GimpColorProfile *profile; /* NULL for GIMP's own, which the precision implies */
} Encoding;

static void encoding_clear(Encoding *encoding)
{
    g_clear_object(&encoding->profile);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Encoding, encoding_clear)

/* GIMP numbers the precisions of one depth from a full hundred, which is the linear one. */
static GimpPrecision as_linear(GimpPrecision precision)
{
    return precision / 100 * 100;
}

static GimpPrecision with_curve(GimpPrecision precision)
{
    return as_linear(precision) + (GIMP_PRECISION_U8_NON_LINEAR - GIMP_PRECISION_U8_LINEAR);
}

static gboolean is_linear(GimpPrecision precision)
{
    return as_linear(precision) == precision;
}

/* With one of GIMP's own sRGB profiles the precision says which curve the numbers have, and with
 * any other the profile does. */
static Encoding encoding_of(ImageId image)
{
    Encoding encoding = {gimp_image_get_base_type(as_image(image)),
                         gimp_image_get_precision(as_image(image)),
                         gimp_image_get_color_profile(as_image(image))};
    g_autoptr(GimpColorProfile) srgb = gimp_color_profile_new_rgb_srgb();
    if (encoding.profile && version_needs_no_transform(encoding.profile, srgb) &&
        gimp_color_profile_is_linear(encoding.profile) != is_linear(encoding.precision))
        g_clear_object(&encoding.profile);
    return encoding;
}

static gboolean has_linear_numbers(const Encoding *encoding)
{
    return encoding->profile ? gimp_color_profile_is_linear(encoding->profile)
                             : is_linear(encoding->precision);
}

static void fit_to_format(Encoding *encoding, Export export)
{
    const Format format = export.format;
    const gboolean holds_linear =
        format == FORMAT_PNG || format == FORMAT_TIFF || format == FORMAT_XCF;
    const gboolean gains_colour =
        encoding->type == GIMP_GRAY && (export.needs_colour || format == FORMAT_WEBP);
    if (gains_colour)
        encoding->type = GIMP_RGB;
    if (gains_colour || format == FORMAT_BMP || format == FORMAT_PNM)
        g_clear_object(&encoding->profile);

    if (!holds_linear && encoding->profile && has_linear_numbers(encoding)) {
        g_autoptr(GimpColorProfile) linear = encoding->profile;
        encoding->profile = gimp_color_profile_new_srgb_trc_from_color_profile(linear);
    }
    /* GIMP 3 also has precisions with sRGB's curve under any profile, which no file can hold. */
    if (!holds_linear || !has_linear_numbers(encoding) || !is_linear(encoding->precision))
        encoding->precision = with_curve(encoding->precision);
    if (format == FORMAT_JPEG || format == FORMAT_WEBP || format == FORMAT_BMP)
        encoding->precision = GIMP_PRECISION_U8_NON_LINEAR;
}

static ItemId new_like(ItemId model, const Encoding *encoding, Export export)
{
    const ImageId original = item_image(model);
    const ImageId image = checked_id(image_id(gimp_image_new_with_precision(
        export.width, export.height, encoding->type, encoding->precision)));
    double across = 0, down = 0;
    checked(gimp_image_undo_disable(as_image(image)) &&
            gimp_image_get_resolution(as_image(original), &across, &down) &&
            gimp_image_set_resolution(as_image(image), across, down) &&
            gimp_image_set_unit(as_image(image), gimp_image_get_unit(as_image(original))));
    if (encoding->profile)
        checked(gimp_image_set_color_profile(as_image(image), encoding->profile));

    /* The photo's layer may bear its file's name, which is nobody else's business. */
    const ItemId layer = layer_new(image, "", image_canvas(image), export.has_alpha);
    layer_insert(layer, NO_ITEM, 0);
    return layer;
}

ItemId export_new_picture(ItemId photo, Export export)
{
    g_auto(Encoding) encoding = encoding_of(item_image(photo));
    fit_to_format(&encoding, export);
    return new_like(photo, &encoding, export);
}

ItemId export_new_matte(ItemId photo, Export export)
{
    Encoding encoding = {
        .type = GIMP_GRAY,
        .precision = image_is_deep(item_image(photo)) ? GIMP_PRECISION_U16_NON_LINEAR
                                                      : GIMP_PRECISION_U8_NON_LINEAR,
    };
    fit_to_format(&encoding, export);
    return new_like(photo, &encoding, export);
}

gboolean layers_share_encoding(ItemId one, ItemId other)
{
    g_auto(Encoding) first = encoding_of(item_image(one));
    g_auto(Encoding) second = encoding_of(item_image(other));
    if (!first.profile && !second.profile)
        return TRUE;
    return first.profile && second.profile &&
           gimp_color_profile_is_equal(first.profile, second.profile) &&
           is_linear(first.precision) == is_linear(second.precision);
}

GBytes *export_profile(ItemId layer)
{
    g_auto(Encoding) encoding = encoding_of(item_image(layer));
    if (!encoding.profile && !is_linear(encoding.precision))
        return NULL;
    g_autoptr(GimpColorProfile) profile =
        gimp_image_get_effective_color_profile(as_image(item_image(layer)));
    gsize size = 0;
    const guint8 *data = gimp_color_profile_get_icc_profile(profile, &size);
    return g_bytes_new(data, size);
}

static void copy_bits(ItemId from, ItemId to)
{
    g_autoptr(GeglBuffer) source = gimp_drawable_get_buffer(as_drawable(from));
    g_autoptr(GeglBuffer) target = gimp_drawable_get_buffer(as_drawable(to));
    if (!checked(source && target))
        return;
    const GeglRectangle all = *gegl_buffer_get_extent(source);
    g_autofree void *rows =
        g_malloc_n((size_t)all.width * COPIED_ROWS,
                   (size_t)babl_format_get_bytes_per_pixel(gegl_buffer_get_format(source)));
    for (int y = 0; y < all.height; y += COPIED_ROWS) {
        const GeglRectangle band = {0, y, all.width, MIN(COPIED_ROWS, all.height - y)};
        gegl_buffer_get(source, &band, 1, NULL, rows, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
        gegl_buffer_set(target, &band, 0, NULL, rows, GEGL_AUTO_ROWSTRIDE);
    }
    gegl_buffer_flush(target);
}

/* A saver writes linear numbers only if it also embeds their profile, and gives them the sRGB curve
 * otherwise. So they go into an image that claims to have that curve already. */
ItemId export_pin_numbers(ItemId layer)
{
    g_auto(Encoding) encoding = encoding_of(item_image(layer));
    if (!has_linear_numbers(&encoding))
        return layer;
    const Area bounds = item_bounds(layer);
    const ItemId copy = new_like(
        layer, &(Encoding){encoding.type, with_curve(encoding.precision), NULL},
        (Export){
            .width = bounds.width, .height = bounds.height, .has_alpha = item_has_alpha(layer)});
    copy_bits(layer, copy);
    metadata_pass_on(item_image(layer), item_image(copy), TRUE);
    return copy;
}
