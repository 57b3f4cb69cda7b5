/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "procedures/guides.h"

#include "host/application.h"
#include "host/edits.h"
#include "host/failure.h"
#include "host/items.h"
#include "host/notes.h"

#include <glib/gi18n-lib.h>

#define GUIDES_PARASITE "gimp-matting-guides"

static ItemId guide_layer(const Photo *photo, const MattingPlane *guide, guint number)
{
    g_autofree char *name = g_strdup_printf(_("Guide %u"), number);
    const ItemId layer = layer_new(photo->image, name, photo->bounds, FALSE);
    pixels_write_stretched(layer, guide);
    return layer;
}

static ItemId insert_guides(const Photo *photo, const ItemId *layers, guint count)
{
    const ItemId group = group_new(photo->image, _("Scribble guides"));
    item_set_note(group, GUIDES_PARASITE, "version=1");

    image_begin_step(photo->image);
    layer_insert_above(group, photo->layer);
    for (guint i = 0; i < count; i++)
        layer_insert(layers[i], group, (int)i);
    layer_activate(photo->layer);
    image_end_step(photo->image);
    return group;
}

static ItemId write_guides(const Photo *photo, const GPtrArray *guides, GError **error)
{
    g_autofree ItemId *layers = g_new(ItemId, guides->len);
    for (guint i = 0; i < guides->len; i++)
        layers[i] = guide_layer(photo, guides->pdata[i], i + 1);
    host_progress_end();
    if (photo_check_unchanged(photo, error) && host_check(error))
        return insert_guides(photo, layers, guides->len);
    for (guint i = 0; i < guides->len; i++)
        item_discard(layers[i]);
    return NO_ITEM;
}

ItemId guides_add(Photo *photo, const MattingOptions *options, GError **error)
{
    if (item_is_indexed(photo->layer)) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                            _("An indexed image cannot show the guides' greys. Choose Image > "
                              "Mode > RGB first."));
        return NO_ITEM;
    }
    host_progress_start(_("Scribble guides"));
    if (!photo_read(photo, 1, error))
        return NO_ITEM;
    g_autoptr(MattingJob) job = matting_job_new(photo->pixels, options);
    matting_job_set_progress(job, host_progress_update, NULL);
    g_autoptr(GPtrArray) guides = matting_job_guides(job, error);
    return guides && photo_check_unchanged(photo, error) ? write_guides(photo, guides, error)
                                                         : NO_ITEM;
}

gboolean item_is_guide(ItemId item)
{
    const ItemId parent = item_parent(item);
    g_autofree char *own = item_get_note(item, GUIDES_PARASITE);
    g_autofree char *inherited = parent == NO_ITEM ? NULL : item_get_note(parent, GUIDES_PARASITE);
    return own || inherited;
}
