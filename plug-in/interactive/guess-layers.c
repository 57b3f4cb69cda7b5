/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/guess-layers.h"

#include "host/items.h"
#include "host/thumbnail.h"
#include "interactive/kept-hints.h"
#include "procedures/guides.h"

enum {
    THUMBNAIL_SIDE = 512,
    SLACK = 25,  /* how far from white, black or grey a level may be */
    CHANGED = 8, /* more than JPEG changes a thumbnail */
};

typedef struct {
    int least, most, alpha;
} Sample;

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

gboolean guess_is_hints(ItemId item, ItemId photo_layer)
{
    if (kept_hints_find_photo(item) != NO_ITEM)
        return kept_hints_find_photo(item) == photo_layer;
    if (item_is_guide(item))
        return FALSE;
    g_autoptr(GdkPixbuf) picture = thumbnail_new(item, THUMBNAIL_SIDE);
    if (!picture || is_painted_flat(picture))
        return picture != NULL;
    g_autoptr(GdkPixbuf) photo = thumbnail_new(photo_layer, THUMBNAIL_SIDE);
    return photo && is_painted_copy(picture, photo);
}

static gboolean could_be_photo(ItemId item)
{
    if (!item_is_layer(item) || item_is_group(item) || item_is_guide(item))
        return FALSE;
    g_autoptr(GdkPixbuf) picture = thumbnail_new(item, THUMBNAIL_SIDE);
    return picture && !is_painted_flat(picture);
}

ItemId guess_photo(ImageId image, ItemId active)
{
    const ItemId layer = layer_of(active);
    if (!item_exists(layer))
        return layer;
    if (kept_hints_find_photo(layer) != NO_ITEM)
        return kept_hints_find_photo(layer);

    /* A channel lies above all the layers. */
    gboolean is_below = item_is_channel(layer);
    g_autoptr(GArray) items = image_items(image);
    for (guint i = 0; i < items->len; i++) {
        const ItemId item = g_array_index(items, ItemId, i);
        if (is_below && could_be_photo(item))
            return item_is_channel(layer) || item_is_guide(layer) || guess_is_hints(layer, item)
                       ? item
                       : layer;
        is_below = is_below || item == layer;
    }
    return layer;
}

static ItemId active_of_pair(ImageId image, ItemId hints, ItemId photo_layer)
{
    if (!could_be_photo(photo_layer) || !guess_is_hints(hints, photo_layer))
        return NO_ITEM;
    return guess_photo(image, hints) == photo_layer ? hints : photo_layer;
}

ItemId guess_active(ImageId image, ItemId one, ItemId other)
{
    if (!layer_is_in_an_image(one) || !layer_is_in_an_image(other))
        return NO_ITEM;
    const ItemId active = active_of_pair(image, one, other);
    return active == NO_ITEM ? active_of_pair(image, other, one) : active;
}

ItemId guess_hints(const Photo *photo, ItemId active)
{
    const ItemId chosen = layer_of(active), kept = kept_hints_find(photo);
    if (chosen != photo->layer && guess_is_hints(chosen, photo->layer))
        return chosen;
    if (kept != NO_ITEM)
        return kept;

    g_autoptr(GArray) items = image_items(photo->image);
    for (guint i = 0; i < items->len; i++) {
        const ItemId item = g_array_index(items, ItemId, i);
        if (item != photo->layer && item_is_layer(item) && guess_is_hints(item, photo->layer))
            return item;
    }
    return NO_ITEM;
}
