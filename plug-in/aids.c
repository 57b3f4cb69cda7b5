/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "aids.h"

#include "hints-layer.h"
#include "items.h"
#include "task.h"

#include <glib/gi18n-lib.h>

#define GUIDES_PARASITE "gimp-matting-guides"

static gboolean check_unchanged(const Photo *photo, GError **error)
{
    return layer_check_unchanged(photo->layer, (size_t)photo->bounds.width,
                                 (size_t)photo->bounds.height, error);
}

gint32 aids_add_trimap(Photo *photo, const MattingOptions *options, GError **error)
{
    const gint32 outline = task_find_outline(photo, error);
    if (outline == NO_ITEM || !photo_read(photo, 1, error))
        return NO_ITEM;
    g_autoptr(MattingTrimap) trimap = task_trimap_from_outline(photo, outline, options, error);
    if (!trimap || !check_unchanged(photo, error))
        return NO_ITEM;

    const gint32 hints = hints_layer_new(photo, trimap, _("Trimap"));
    hints_layer_insert(photo, hints);
    return hints;
}

static gint32 guide_layer(const Photo *photo, const MattingPlane *guide, guint number)
{
    g_autofree char *name = g_strdup_printf(_("Guide %u"), number);
    const gint32 layer = gimp_layer_new(
        photo->image, name, photo->bounds.width, photo->bounds.height,
        gimp_image_base_type(photo->image) == GIMP_GRAY ? GIMP_GRAY_IMAGE : GIMP_RGB_IMAGE, 100,
        GIMP_LAYER_MODE_NORMAL);
    gimp_layer_set_offsets(layer, photo->bounds.x, photo->bounds.y);
    pixels_write_stretched(layer, guide);
    return layer;
}

static gint32 insert_guides(const Photo *photo, const gint32 *layers, guint count)
{
    const gint32 group = gimp_layer_group_new(photo->image);
    gimp_item_set_name(group, _("Scribble guides"));
    item_set_note(group, GUIDES_PARASITE, "version=1");

    gimp_image_undo_group_start(photo->image);
    layer_insert_above(group, photo->layer);
    for (guint i = 0; i < count; i++)
        gimp_image_insert_layer(photo->image, layers[i], group, (int)i);
    gimp_image_set_active_layer(photo->image, photo->layer);
    gimp_image_undo_group_end(photo->image);
    return group;
}

static gint32 write_guides(const Photo *photo, const GPtrArray *guides, GError **error)
{
    g_autofree gint32 *layers = g_new(gint32, guides->len);
    for (guint i = 0; i < guides->len; i++)
        layers[i] = guide_layer(photo, guides->pdata[i], i + 1);
    gimp_progress_end();
    if (check_unchanged(photo, error))
        return insert_guides(photo, layers, guides->len);
    for (guint i = 0; i < guides->len; i++)
        gimp_item_delete(layers[i]);
    return NO_ITEM;
}

gint32 aids_add_guides(Photo *photo, const MattingOptions *options, GError **error)
{
    if (gimp_drawable_is_indexed(photo->layer)) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                            _("An indexed image cannot show the guides' greys. Choose Image > "
                              "Mode > RGB first."));
        return NO_ITEM;
    }
    gimp_progress_init(_("Scribble guides"));
    if (!photo_read(photo, 1, error))
        return NO_ITEM;
    g_autoptr(MattingJob) job = matting_job_new(photo->pixels, options);
    matting_job_set_progress(job, task_show_progress, NULL);
    g_autoptr(GPtrArray) guides = matting_job_guides(job, error);
    return guides && check_unchanged(photo, error) ? write_guides(photo, guides, error) : NO_ITEM;
}

gboolean aids_is_guide(gint32 item)
{
    const gint32 parent = gimp_item_get_parent(item);
    g_autofree char *own = item_get_note(item, GUIDES_PARASITE);
    g_autofree char *inherited = parent == NO_ITEM ? NULL : item_get_note(parent, GUIDES_PARASITE);
    return own || inherited;
}
