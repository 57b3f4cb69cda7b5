/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/sources.h"

#include "common/fail.h"
#include "common/options.h"
#include "hints/corrections.h"
#include "host/display.h"
#include "host/items.h"
#include "host/thumbnail.h"
#include "interactive/guess-layers.h"
#include "interactive/kept-hints.h"
#include "preview/stroke.h"
#include "procedures/guides.h"
#include "setting.h"

#include <glib/gi18n-lib.h>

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
        .thumbnail = thumbnail_new_on_checks(id, DIALOG_THUMBNAIL_SIDE),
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

/* As in a script, a layer of strokes corrects the selection. */
static gboolean join_selection(const Photo *photo, Material *hints, GError **error)
{
    const ItemId selection = image_selection(photo->image);
    if (selection == NO_ITEM)
        return TRUE;
    g_autoptr(MattingPlane) outline = pixels_read_plane(selection, photo->bounds, error);
    if (!outline ||
        !matting_corrections_read(photo->pixels, hints->image, outline, &hints->paint, error))
        return FALSE;
    if (hints->paint) {
        marks_to_paint(hints->paint);
        hints->outline = g_steal_pointer(&outline);
        g_clear_pointer(&hints->image, matting_image_free);
    }
    return TRUE;
}

static Material *read_hints(const DialogSource *source, gpointer data, GError **error)
{
    const LayerJob *job = data;
    const Photo *photo = &job->photo;
    if (!check_still_there(source, error))
        return NULL;
    if (kept_hints_find_photo(source->id) == photo->layer)
        return kept_hints_read(photo, source->id, error);

    g_autoptr(Material) hints = material_new();
    if (source->kind == DIALOG_SOURCE_SELECTION || source->kind == DIALOG_SOURCE_MASK)
        hints->outline = pixels_read_plane(source->id, photo->bounds, error);
    else
        hints->image = pixels_read_hints(source->id, photo->bounds, photo->space, error);
    if (hints->image && options_need_hints(job->options) && !join_selection(photo, hints, error))
        return NULL;
    return hints->outline || hints->image ? g_steal_pointer(&hints) : NULL;
}

static Material *read_view(const DialogSource *source, gpointer data, GError **error)
{
    const LayerJob *job = data;
    g_autoptr(Material) view = material_new();
    if (check_still_there(source, error))
        view->image = photo_read_view(&job->photo, source->id, &view->x, &view->y, error);
    return view->image ? g_steal_pointer(&view) : NULL;
}

static MattingImage *read_below(gpointer data, GError **error)
{
    const LayerJob *job = data;
    const Photo *photo = &job->photo;
    const ItemId place =
        layer_is_in_an_image(job->earlier_cutout) ? job->earlier_cutout : photo->layer;
    return photo_check_unchanged(photo, error)
               ? display_read_below(place, photo->bounds, photo->space, error)
               : NULL;
}

DialogReader sources_reader(LayerJob *job)
{
    return (DialogReader){read_hints, read_view, read_below, job};
}
