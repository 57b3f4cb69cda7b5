/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/sources.h"

#include "common/fail.h"
#include "host/items.h"
#include "host/thumbnail.h"
#include "interactive/guess-layers.h"
#include "procedures/guides.h"

#include <glib/gi18n-lib.h>

enum {
    THUMBNAIL_SIDE = 24
};

static void source_free(gpointer data)
{
    DialogSource *source = data;
    g_clear_object(&source->thumbnail);
    g_free(source->name);
    g_free(source);
}

static DialogSource *add_source(GPtrArray *sources, DialogSourceKind kind, ItemId id,
                                const char *name)
{
    const DialogSource source = {
        .kind = kind,
        .name = g_strdup(name),
        .thumbnail = thumbnail_new_on_checks(id, THUMBNAIL_SIDE),
        .id = id,
    };
    DialogSource *added = g_memdup2(&source, sizeof source);
    g_ptr_array_add(sources, added);
    return added;
}

GPtrArray *sources_list(const Photo *photo)
{
    GPtrArray *sources = g_ptr_array_new_with_free_func(source_free);
    g_autoptr(GArray) items = image_items(photo->image);
    for (guint i = 0; i < items->len; i++) {
        const ItemId item = g_array_index(items, ItemId, i);
        if (item == photo->layer || item_is_guide(item))
            continue;
        g_autofree char *name = item_name(item);
        const DialogSourceKind kind =
            item_is_layer(item) ? DIALOG_SOURCE_LAYER : DIALOG_SOURCE_CHANNEL;
        add_source(sources, kind, item, name)->looks_like_hints =
            guess_is_hints(item, photo->layer);
    }

    if (image_selection(photo->image) != NO_ITEM)
        add_source(sources, DIALOG_SOURCE_SELECTION, image_selection(photo->image),
                   _("The selection"));
    if (layer_mask(photo->layer) != NO_ITEM)
        add_source(sources, DIALOG_SOURCE_MASK, layer_mask(photo->layer), _("The layer's mask"));
    return sources;
}

const DialogSource *sources_find(const GPtrArray *sources, ItemId id)
{
    for (guint i = 0; i < sources->len; i++) {
        const DialogSource *source = sources->pdata[i];
        if (source->id == id)
            return source;
    }
    return NULL;
}

static gboolean check_still_there(const DialogSource *source, GError **error)
{
    return item_exists(source->id) ||
           FAIL(error, MATTING_ERROR_INPUT, _("“%s” has been deleted. Choose something else."),
                source->name);
}

static MattingImage *read_hints(const DialogSource *source, gpointer data, GError **error)
{
    const Photo *photo = data;
    return check_still_there(source, error)
               ? pixels_read_hints(source->id, photo->bounds, photo->space, error)
               : NULL;
}

static MattingPlane *read_outline(const DialogSource *source, gpointer data, GError **error)
{
    const Photo *photo = data;
    return check_still_there(source, error) ? pixels_read_plane(source->id, photo->bounds, error)
                                            : NULL;
}

static MattingImage *read_view(const DialogSource *source, int *x, int *y, gpointer data,
                               GError **error)
{
    return check_still_there(source, error) ? photo_read_view(data, source->id, x, y, error) : NULL;
}

DialogReader sources_reader(Photo *photo)
{
    return (DialogReader){read_hints, read_outline, read_view, photo};
}
