/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "guess.h"

#include "aids.h"
#include "hints-layer.h"
#include "items.h"

#include <libgimp/gimpui.h>

enum {
    THUMBNAIL_SIDE = 512,
    SLACK = 25,  /* how far from white, black or grey a level may be */
    CHANGED = 8, /* more than JPEG changes a thumbnail */
};

typedef struct {
    int least, most, alpha;
} Sample;

static GdkPixbuf *thumbnail(gint32 drawable)
{
    const int width = gimp_drawable_width(drawable), height = gimp_drawable_height(drawable);
    return gimp_drawable_get_thumbnail(drawable, MIN(width, THUMBNAIL_SIDE),
                                       MIN(height, THUMBNAIL_SIDE), GIMP_PIXBUF_KEEP_ALPHA);
}

static int area(const GdkPixbuf *picture)
{
    return gdk_pixbuf_get_width(picture) * gdk_pixbuf_get_height(picture);
}

static Sample sample(const GdkPixbuf *picture, int i)
{
    const int width = gdk_pixbuf_get_width(picture), channels = gdk_pixbuf_get_n_channels(picture);
    const guint8 *pixel = gdk_pixbuf_read_pixels(picture) +
                          i / width * gdk_pixbuf_get_rowstride(picture) + i % width * channels;
    return (Sample){MIN(pixel[0], MIN(pixel[1], pixel[2])), MAX(pixel[0], MAX(pixel[1], pixel[2])),
                    channels == 4 ? pixel[3] : 255};
}

/* Nearly all that shows is white, black and one grey. Strokes on a transparent layer may still lack
 * one of the colours. */
static gboolean is_painted_flat(const GdkPixbuf *picture)
{
    int shown = 0, white = 0, black = 0, greys[256 / CHANGED] = {0}, grey = 0;
    for (int i = 0; i < area(picture); i++) {
        const Sample own = sample(picture, i);
        if (own.alpha < SLACK)
            continue;
        shown++;
        if (own.least >= 255 - SLACK)
            white++;
        else if (own.most <= SLACK)
            black++;
        else if (own.most - own.least < CHANGED)
            greys[own.most / CHANGED]++;
    }
    for (size_t bin = 1; bin < G_N_ELEMENTS(greys); bin++)
        grey = MAX(grey, greys[bin - 1] + greys[bin]);

    const gboolean is_sparse = shown < area(picture) / 2;
    const gboolean is_marked = is_sparse ? white || black : white && black;
    return is_marked && white + black + grey > 0.92 * shown;
}

/* Most of it is the photo, and much of the rest has turned white, and black. */
static gboolean is_painted_copy(const GdkPixbuf *picture, const GdkPixbuf *photo)
{
    int changed = 0, white = 0, black = 0;
    if (area(picture) != area(photo))
        return FALSE;
    for (int i = 0; i < area(picture); i++) {
        const Sample own = sample(picture, i), original = sample(photo, i);
        if (ABS(own.least - original.least) <= CHANGED && ABS(own.most - original.most) <= CHANGED)
            continue;
        changed++;
        white += own.least >= 255 - SLACK && own.least > original.least;
        black += own.most <= SLACK && own.most < original.most;
    }
    return white && black && changed < area(picture) * 2 / 3 && white + black > changed / 4;
}

gboolean guess_is_hints(gint32 item, gint32 photo_layer)
{
    if (hints_layer_find_photo(item) != NO_ITEM)
        return hints_layer_find_photo(item) == photo_layer;
    if (aids_is_guide(item))
        return FALSE;
    g_autoptr(GdkPixbuf) picture = thumbnail(item);
    if (!picture || is_painted_flat(picture))
        return picture != NULL;
    g_autoptr(GdkPixbuf) photo = thumbnail(photo_layer);
    return photo && is_painted_copy(picture, photo);
}

static gboolean could_be_photo(gint32 item)
{
    if (!gimp_item_is_layer(item) || gimp_item_is_group(item) || aids_is_guide(item))
        return FALSE;
    g_autoptr(GdkPixbuf) picture = thumbnail(item);
    return picture && !is_painted_flat(picture);
}

gint32 guess_photo(gint32 image, gint32 active)
{
    const gint32 layer = layer_of(active);
    if (!gimp_item_is_valid(layer))
        return layer;
    if (hints_layer_find_photo(layer) != NO_ITEM)
        return hints_layer_find_photo(layer);

    /* A channel lies above all the layers. */
    gboolean is_below = gimp_item_is_channel(layer);
    g_autoptr(GArray) items = items_list(image);
    for (guint i = 0; i < items->len; i++) {
        const gint32 item = g_array_index(items, gint32, i);
        if (is_below && could_be_photo(item))
            return gimp_item_is_channel(layer) || aids_is_guide(layer) ||
                           guess_is_hints(layer, item)
                       ? item
                       : layer;
        is_below = is_below || item == layer;
    }
    return layer;
}

gint32 guess_hints(const Photo *photo, gint32 active)
{
    const gint32 chosen = layer_of(active), kept = hints_layer_find_kept(photo);
    if (chosen != photo->layer && guess_is_hints(chosen, photo->layer))
        return chosen;
    if (kept != NO_ITEM)
        return kept;

    g_autoptr(GArray) items = items_list(photo->image);
    for (guint i = 0; i < items->len; i++) {
        const gint32 item = g_array_index(items, gint32, i);
        if (item != photo->layer && gimp_item_is_layer(item) && guess_is_hints(item, photo->layer))
            return item;
    }
    return NO_ITEM;
}
