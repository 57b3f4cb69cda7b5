/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Kept hints carry a parasite that names their format and their photo: "version=1 photo=TATTOO".
 * Tattoos, unlike ids, last from one session of GIMP to the next. */
#include "hints-layer.h"

#include "items.h"

#include <glib/gi18n-lib.h>

#define PARASITE "gimp-matting-hints"
#define PARASITE_START "version=1 photo="

gint32 hints_layer_new(const Photo *photo, const MattingTrimap *trimap, const char *name)
{
    const double opacity = 50;
    if (!gimp_drawable_is_indexed(photo->layer)) {
        const gint32 layer = photo_new_layer(photo, name);
        gimp_layer_set_opacity(layer, opacity);
        pixels_write(layer, trimap->marks, "Y' u8");
        return layer;
    }

    const gint32 channel =
        gimp_channel_new(photo->image, name, (guint)gimp_image_width(photo->image),
                         (guint)gimp_image_height(photo->image), opacity, &(GimpRGB){0});
    const GeglRectangle bounds = pixels_bounds(photo->layer);
    g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(channel);
    gegl_buffer_set(buffer, &bounds, 0, babl_format("Y' u8"), trimap->marks, bounds.width);
    gegl_buffer_flush(buffer);
    return channel;
}

void hints_layer_insert(const Photo *photo, gint32 hints)
{
    if (gimp_item_is_layer(hints))
        photo_insert_above(photo, hints);
    else
        gimp_image_insert_channel(photo->image, hints, 0, 0);
}

gint32 hints_layer_new_kept(const Photo *photo, const MattingTrimap *trimap)
{
    const gint32 hints = hints_layer_new(photo, trimap, _("Matting hints"));
    g_autofree char *text =
        g_strdup_printf(PARASITE_START "%d", gimp_item_get_tattoo(photo->layer));
    item_set_note(hints, PARASITE, text);
    gimp_item_set_visible(hints, FALSE);
    return hints;
}

void hints_layer_keep(const Photo *photo, gint32 hints)
{
    const gint32 earlier = hints_layer_find_kept(photo);
    if (earlier != NO_ITEM && gimp_item_is_layer(earlier))
        gimp_image_remove_layer(photo->image, earlier);
    else if (earlier != NO_ITEM)
        gimp_image_remove_channel(photo->image, earlier);
    hints_layer_insert(photo, hints);
}

gint32 hints_layer_find_photo(gint32 hints)
{
    g_autofree char *text = item_get_note(hints, PARASITE);
    if (!text || !g_str_has_prefix(text, PARASITE_START))
        return NO_ITEM;
    const gint64 tattoo = g_ascii_strtoll(text + strlen(PARASITE_START), NULL, 10);
    return gimp_image_get_layer_by_tattoo(gimp_item_get_image(hints), (int)tattoo);
}

gint32 hints_layer_find_kept(const Photo *photo)
{
    g_autoptr(GArray) items = items_list(photo->image);
    for (guint i = 0; i < items->len; i++)
        if (hints_layer_find_photo(g_array_index(items, gint32, i)) == photo->layer)
            return g_array_index(items, gint32, i);
    return NO_ITEM;
}
