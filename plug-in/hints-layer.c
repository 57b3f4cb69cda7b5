/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints-layer.h"

#include "items.h"

#include <glib/gi18n-lib.h>

#define PARASITE "gimp-matting-hints"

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
        layer_insert_above(hints, photo->layer);
    else
        gimp_image_insert_channel(photo->image, hints, 0, 0);
}

gint32 hints_layer_new_kept(const Photo *photo, const MattingTrimap *trimap)
{
    const gint32 hints = hints_layer_new(photo, trimap, _("Matting hints"));
    item_set_photo(hints, PARASITE, photo->layer);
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
    return item_get_photo(hints, PARASITE);
}

gint32 hints_layer_find_kept(const Photo *photo)
{
    g_autoptr(GArray) items = items_list(photo->image);
    for (guint i = 0; i < items->len; i++)
        if (hints_layer_find_photo(g_array_index(items, gint32, i)) == photo->layer)
            return g_array_index(items, gint32, i);
    return NO_ITEM;
}
