/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/pixels.h"

#include "core/between.h"
#include "hints/paint.h"
#include "host/edits.h"
#include "host/failure.h"
#include "host/items.h"
#include "host/rendering.h"
#include "host/version.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PIXEL_FORMAT "R'G'B'A float"
/* A mask is linear at every precision: with "Y' float", 0.5 would become 0.22. */
#define MASK_FORMAT "Y float"

/* Pixels cross over a block at a time, so that no second copy of a whole drawable is ever held. */
enum {
    BLOCK_WIDTH = 2048,
    BLOCK_HEIGHT = 256,
};

ColourSpace *colour_space_of(ImageId image)
{
    g_autoptr(GObject) own = G_OBJECT(gimp_image_get_color_profile(as_image(image)));
    return own ? (ColourSpace *)gimp_color_profile_new_srgb_trc_from_color_profile(
                     GIMP_COLOR_PROFILE(own))
               : NULL;
}

void colour_space_free(ColourSpace *space)
{
    g_object_unref(space);
}

/* Steps through an area, starting from a block that is all zeros. */
static gboolean next_block(GeglRectangle area, GeglRectangle *block)
{
    const int right = area.x + area.width, bottom = area.y + area.height;
    if (block->width == 0)
        *block = area;
    else if (block->x + block->width < right)
        block->x += block->width;
    else
        *block = (GeglRectangle){area.x, block->y + block->height, 0, 0};
    block->width = MIN(BLOCK_WIDTH, right - block->x);
    block->height = MIN(BLOCK_HEIGHT, bottom - block->y);
    return block->width > 0 && block->height > 0;
}

/* Between a drawable's own numbers and MattingPixels, through the image's profile if it has one. */
typedef struct {
    const Babl *from, *to;
    GimpColorTransform *transform; /* or */
    size_t bytes;                  /* per pixel, from plain bytes; or */
    const Babl *fish;
} Converter;

static void converter_clear(Converter *converter)
{
    g_clear_object(&converter->transform);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Converter, converter_clear)

static size_t pixel_size(const Babl *format)
{
    return (size_t)babl_format_get_bytes_per_pixel(format);
}

/* Whether the values are merely those of a MattingPixel times 255. Before babl first converts such
 * pixels it times lookup tables of 360 MB, which takes longer than solving a small photo. */
static gboolean is_plain_bytes(const Babl *format)
{
    static const char *const names[] = {"Y' u8", "Y'A u8", "R'G'B' u8", "R'G'B'A u8", NULL};
    return g_strv_contains(names, babl_get_name(format));
}

static float unit(guint8 byte)
{
    return (float)byte / 255;
}

static void expand_bytes(const guint8 *from, size_t bytes, MattingPixel *to, size_t count)
{
    const size_t step = bytes >= 3 ? 1 : 0;
    for (size_t i = 0; i < count; i++, from += bytes)
        *(Float4 *)&to[i] = __builtin_convertvector((Int4){from[0], from[step], from[2 * step],
                                                           bytes % 2 ? 255 : from[bytes - 1]},
                                                    Float4) /
                            255;
}

static Converter converter_new(const Babl *from, GimpColorProfile *from_profile, const Babl *to,
                               GimpColorProfile *to_profile)
{
    Converter converter = {.from = from, .to = to};
    if (from_profile && to_profile && !version_needs_no_transform(from_profile, to_profile))
        converter.transform = gimp_color_transform_new(
            from_profile, from, to_profile, to, GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC,
            GIMP_COLOR_TRANSFORM_FLAGS_NOOPTIMIZE);
    if (!converter.transform && is_plain_bytes(from))
        converter.bytes = pixel_size(from);
    else if (!converter.transform)
        converter.fish = babl_fish(from, to);
    return converter;
}

static void convert(const Converter *converter, const void *from, void *to, int count)
{
    if (converter->transform)
        gimp_color_transform_process_pixels(converter->transform, converter->from, from,
                                            converter->to, to, (gsize)count);
    else if (converter->bytes)
        expand_bytes(from, converter->bytes, to, (size_t)count);
    else
        babl_process(converter->fish, from, to, count);
}

MattingPixel colour_space_from_srgb(ColourSpace *space, MattingPixel colour)
{
    const Babl *format = babl_format(PIXEL_FORMAT);
    g_autoptr(GObject) srgb = G_OBJECT(gimp_color_profile_new_rgb_srgb());
    g_auto(Converter) converter =
        converter_new(format, GIMP_COLOR_PROFILE(srgb), format, GIMP_COLOR_PROFILE(space));
    MattingPixel converted = colour;
    convert(&converter, &colour, &converted, 1);
    return converted;
}

/* NULL if it is gone. */
static GeglBuffer *buffer_of(ItemId drawable)
{
    return item_exists(drawable) ? gimp_drawable_get_buffer(as_drawable(drawable)) : NULL;
}

static GeglBuffer *open_for_reading(ItemId drawable, GError **error)
{
    GeglBuffer *buffer = buffer_of(drawable);
    if (!buffer)
        g_set_error_literal(
            error, MATTING_ERROR, MATTING_ERROR_INPUT,
            _("A layer or channel was deleted in the meantime, so nothing was changed."));
    return buffer;
}

static GeglBuffer *open_for_writing(ItemId drawable)
{
    GeglBuffer *buffer = buffer_of(drawable);
    checked(buffer != NULL);
    return buffer;
}

static const Babl *stored_format(ItemId drawable)
{
    const Babl *own = gimp_drawable_get_format(as_drawable(drawable));
    return item_is_indexed(drawable)
               ? babl_format_with_space("R'G'B'A u8", babl_format_get_space(own))
               : own;
}

static Converter converter_for(ItemId drawable, ColourSpace *space, gboolean reading)
{
    const Babl *stored = stored_format(drawable), *working = babl_format(PIXEL_FORMAT);
    g_autoptr(GObject) srgb = G_OBJECT(gimp_color_profile_new_rgb_srgb());
    g_autoptr(GObject) own = NULL;
    if (item_is_layer(drawable) && (space || image_has_profile(item_image(drawable))))
        own = G_OBJECT(
            gimp_image_get_effective_color_profile(gimp_item_get_image(as_item(drawable))));
    GimpColorProfile *target = GIMP_COLOR_PROFILE(space ? G_OBJECT(space) : srgb);
    return reading ? converter_new(stored, GIMP_COLOR_PROFILE(own), working, target)
                   : converter_new(working, target, stored, GIMP_COLOR_PROFILE(own));
}

static guint8 *block_new(const Babl *format)
{
    return g_malloc_n((size_t)BLOCK_WIDTH * BLOCK_HEIGHT, pixel_size(format));
}

/* A block as the drawable stores it. An empty one ends the drawable. */
typedef struct {
    GeglRectangle place;
    guint8 *stored;
} Fetched;

static void fetch_next(GeglBuffer *buffer, GeglRectangle area, const Babl *format, Fetched *block)
{
    if (next_block(area, &block->place))
        gegl_buffer_get(buffer, &block->place, 1, format, block->stored, GEGL_AUTO_ROWSTRIDE,
                        GEGL_ABYSS_NONE);
}

static MattingImage *read_stored(ItemId drawable, Area area, ColourSpace *space, GError **error)
{
    g_autoptr(GeglBuffer) buffer = open_for_reading(drawable, error);
    MattingImage *image =
        buffer ? matting_image_new((size_t)area.width, (size_t)area.height, error) : NULL;
    if (!image)
        return NULL;

    const Area bounds = item_bounds(drawable);
    const GeglRectangle wanted = {area.x - bounds.x, area.y - bounds.y, area.width, area.height};
    GeglRectangle covered;
    gegl_rectangle_intersect(&covered, &wanted, GEGL_RECTANGLE(0, 0, bounds.width, bounds.height));

    g_auto(Converter) converter = converter_for(drawable, space, TRUE);
    g_autofree guint8 *one = block_new(converter.from), *other = block_new(converter.from);
    Fetched block = {.stored = one};
    fetch_next(buffer, covered, converter.from, &block);
    while (block.place.width > 0 && block.place.height > 0) {
        const GeglRectangle place = block.place;
        const size_t stride = (size_t)place.width * pixel_size(converter.from);
        MattingPixel *corner = image->pixels + (size_t)(place.y - wanted.y) * image->width +
                               (size_t)(place.x - wanted.x);
        Fetched next = {place, block.stored == one ? other : one};
        /* One thread talks to GIMP, and then helps the others. */
#pragma omp parallel
        {
#pragma omp master
            fetch_next(buffer, covered, converter.from, &next);
#pragma omp for schedule(guided, 16)
            for (size_t y = 0; y < (size_t)place.height; y++)
                convert(&converter, block.stored + y * stride, corner + y * image->width,
                        place.width);
        }
        block = next;
    }
    return image;
}

MattingImage *pixels_read_image(ItemId drawable, Area area, ColourSpace *space, GError **error)
{
    if (!version_is_filtered(drawable))
        return read_stored(drawable, area, space, error);
    const ItemId shown = rendering_of_layer(drawable);
    MattingImage *image = read_stored(shown, area, space, error);
    image_delete(item_image(shown));
    return image;
}

static MattingPixel as_coverage(MattingPixel grey)
{
    const float value = matting_srgb_to_linear(grey.r);
    return (MattingPixel){value, value, value, grey.a};
}

static gboolean is_black_only_as_coverage(const MattingImage *greys)
{
    MattingPixel darkest = {1, 1, 1, 1};
    for (size_t i = 0; i < greys->width * greys->height; i++)
        if (greys->pixels[i].a > 0 && greys->pixels[i].r < darkest.r)
            darkest = greys->pixels[i];
    return matting_paint_mark(darkest) != MATTING_BACKGROUND &&
           matting_paint_mark(as_coverage(darkest)) == MATTING_BACKGROUND;
}

/* Paint and paste keep a grey's look in a linear mask or channel. A copy of a colour component or
 * of alpha keeps its number instead, so that an off-black of 15 then looks like 69. */
MattingImage *pixels_read_hints(ItemId drawable, Area area, ColourSpace *space, GError **error)
{
    MattingImage *hints = pixels_read_image(drawable, area, space, error);
    if (hints && !item_is_layer(drawable) &&
        babl_format_get_model(stored_format(drawable)) == babl_model("Y") &&
        is_black_only_as_coverage(hints))
        for (size_t i = 0; i < hints->width * hints->height; i++)
            hints->pixels[i] = as_coverage(hints->pixels[i]);
    return hints;
}

MattingPlane *pixels_read_plane(ItemId drawable, Area area, GError **error)
{
    g_autoptr(GeglBuffer) buffer = open_for_reading(drawable, error);
    MattingPlane *plane =
        buffer ? matting_plane_new((size_t)area.width, (size_t)area.height, error) : NULL;
    if (!plane)
        return NULL;
    const Area bounds = item_bounds(drawable);
    const gboolean is_bytes = gegl_buffer_get_format(buffer) == babl_format("Y u8");
    gegl_buffer_get(buffer,
                    GEGL_RECTANGLE(area.x - bounds.x, area.y - bounds.y, area.width, area.height),
                    1, babl_format(is_bytes ? "Y u8" : MASK_FORMAT), plane->values,
                    GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_CLAMP);
    /* Backwards, since the floats take the place of the bytes. */
    for (size_t i = plane->width * plane->height; is_bytes && i-- > 0;)
        plane->values[i] = unit(((const guint8 *)plane->values)[i]);
    return plane;
}

/* Converts each run of pixels that the original does not supply. */
static void convert_row(const Converter *converter, const MattingPixel *pixels, const float *alpha,
                        float alpha_of_original, guint8 *row, int width)
{
    for (int start = 0, end = 0; start < width; start = end + 1) {
        for (end = start; end < width && alpha[end] != alpha_of_original;)
            end++;
        if (end > start)
            convert(converter, pixels + start, row + (size_t)start * pixel_size(converter->to),
                    end - start);
    }
}

void pixels_write_image(ItemId layer, const MattingImage *image, ColourSpace *space,
                        const PixelsKeep *keep)
{
    g_autoptr(GeglBuffer) buffer = open_for_writing(layer);
    if (!buffer)
        return;
    g_auto(Converter) converter = converter_for(layer, space, FALSE);
    g_autofree guint8 *stored = block_new(converter.to);
    /* Plain bytes come back from floats as they were, so the original need not be read. */
    const gboolean is_exact = !converter.transform && is_plain_bytes(converter.to);
    g_autoptr(GeglBuffer) original = keep && !is_exact && !version_is_filtered(keep->original)
                                         ? buffer_of(keep->original)
                                         : NULL;
    for (GeglRectangle block = {0}; next_block(*gegl_buffer_get_extent(buffer), &block);) {
        const size_t stride = (size_t)block.width * pixel_size(converter.to);
        if (original)
            gegl_buffer_get(
                original,
                GEGL_RECTANGLE(block.x + keep->x, block.y + keep->y, block.width, block.height), 1,
                converter.to, stored, (int)stride, GEGL_ABYSS_NONE);
#pragma omp parallel for schedule(dynamic, 16)
        for (size_t y = 0; y < (size_t)block.height; y++) {
            const size_t first = ((size_t)block.y + y) * image->width + (size_t)block.x;
            if (original)
                convert_row(&converter, image->pixels + first, keep->alpha->values + first,
                            keep->alpha_of_original, stored + y * stride, block.width);
            else
                convert(&converter, image->pixels + first, stored + y * stride, block.width);
        }
        gegl_buffer_set(buffer, &block, 0, converter.to, stored, (int)stride);
    }
    gegl_buffer_flush(buffer);
}

/* Only where the two overlap: libgimp 3 would ask GIMP for tiles left of the first, and quit. */
static void set_values(GeglBuffer *buffer, GeglRectangle place, const Babl *format,
                       const guint8 *values)
{
    const size_t step = pixel_size(format), stride = (size_t)place.width * step;
    GeglRectangle part;
    if (gegl_rectangle_intersect(&part, &place, gegl_buffer_get_extent(buffer)))
        gegl_buffer_set(buffer, &part, 0, format,
                        values + (size_t)(part.y - place.y) * stride +
                            (size_t)(part.x - place.x) * step,
                        (int)stride);
    gegl_buffer_flush(buffer);
}

static void write_values(ItemId drawable, const GeglRectangle *place, const char *format,
                         const void *values)
{
    g_autoptr(GeglBuffer) buffer = open_for_writing(drawable);
    if (buffer)
        set_values(buffer, *(place ? place : gegl_buffer_get_extent(buffer)), babl_format(format),
                   values);
}

void pixels_write_mask(ItemId mask, const MattingPlane *alpha)
{
    write_values(mask, NULL, MASK_FORMAT, alpha->values);
}

void pixels_write_greys(ItemId layer, const MattingPlane *greys)
{
    write_values(layer, NULL, "Y' float", greys->values);
}

void pixels_write_marks(ItemId drawable, const MattingTrimap *trimap, int x, int y)
{
    write_values(drawable, GEGL_RECTANGLE(x, y, (int)trimap->width, (int)trimap->height), "Y' u8",
                 trimap->marks);
}

static void stretch_row(const MattingPlane *plane, MattingBetween down,
                        const MattingBetween *columns, int width, guint8 *row, size_t bytes)
{
    for (int x = 0; x < width; x++, row += bytes)
        row[0] = row[bytes / 2] = row[bytes - 1] =
            (guint8)lrintf(255 * matting_plane_between(plane, columns[x], down));
}

static MattingBetween locate(int pixel, int size, size_t count)
{
    return matting_between((size_t)pixel, (float)count / (float)size, count);
}

void pixels_write_stretched(ItemId layer, const MattingPlane *plane)
{
    const Babl *format =
        babl_format(gimp_drawable_is_gray(as_drawable(layer)) ? "Y' u8" : "R'G'B' u8");
    const size_t bytes = pixel_size(format);
    g_autoptr(GeglBuffer) buffer = open_for_writing(layer);
    if (!buffer)
        return;
    g_autofree guint8 *stored = block_new(format);
    const GeglRectangle all = *gegl_buffer_get_extent(buffer);
    for (GeglRectangle block = {0}; next_block(all, &block);) {
        const size_t stride = (size_t)block.width * bytes;
        MattingBetween columns[BLOCK_WIDTH];
        for (int x = 0; x < block.width; x++)
            columns[x] = locate(block.x + x, all.width, plane->width);
#pragma omp parallel for
        for (int y = 0; y < block.height; y++)
            stretch_row(plane, locate(block.y + y, all.height, plane->height), columns, block.width,
                        stored + (size_t)y * stride, bytes);
        gegl_buffer_set(buffer, &block, 0, format, stored, (int)stride);
    }
    gegl_buffer_flush(buffer);
}

void pixels_select(ImageId image, const MattingPlane *alpha, Area area)
{
    const GeglRectangle place = {area.x, area.y, area.width, area.height};
    const ItemId selection = item_id(gimp_image_get_selection(as_image(image)));
    g_autoptr(GeglBuffer) shadow = gimp_drawable_get_shadow_buffer(as_drawable(selection));
    if (!checked(shadow != NULL))
        return;
    if (!gegl_rectangle_contains(&place, gegl_buffer_get_extent(shadow)))
        gegl_buffer_clear(shadow, NULL);
    set_values(shadow, place, babl_format(MASK_FORMAT), (const guint8 *)alpha->values);
    checked(gimp_drawable_merge_shadow(as_drawable(selection), TRUE) &&
            gimp_drawable_update(as_drawable(selection), 0, 0,
                                 gimp_image_get_width(as_image(image)),
                                 gimp_image_get_height(as_image(image))));
}
