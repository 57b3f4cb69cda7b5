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

/* At the guide's own size: GIMP stretches it faster than a full-size layer could be sent. */
static gint32 guide_layer(const Photo *photo, const MattingPlane *guide, guint number)
{
    g_autofree char *name = g_strdup_printf(_("Guide %u"), number);
    const gint32 layer =
        gimp_layer_new(photo->image, name, (int)guide->width, (int)guide->height,
                       gimp_drawable_is_gray(photo->layer) ? GIMP_GRAY_IMAGE : GIMP_RGB_IMAGE, 100,
                       GIMP_LAYER_MODE_NORMAL);
    pixels_write(layer, guide->values, "Y' float");
    return layer;
}

static gint32 insert_guides(const Photo *photo, const GPtrArray *guides)
{
    const GeglRectangle bounds = pixels_bounds(photo->layer);
    const gint32 group = gimp_layer_group_new(photo->image);
    gimp_item_set_name(group, _("Scribble guides"));
    item_set_note(group, GUIDES_PARASITE, "version=1");

    gimp_context_push();
    gimp_context_set_interpolation(GIMP_INTERPOLATION_LINEAR);
    gimp_image_undo_group_start(photo->image);
    photo_insert_above(photo, group);
    for (guint i = 0; i < guides->len; i++) {
        const gint32 layer = guide_layer(photo, guides->pdata[i], i + 1);
        gimp_image_insert_layer(photo->image, layer, group, (int)i);
        gimp_layer_scale(layer, bounds.width, bounds.height, FALSE);
        gimp_layer_set_offsets(layer, bounds.x, bounds.y);
    }
    gimp_image_set_active_layer(photo->image, photo->layer);
    gimp_image_undo_group_end(photo->image);
    gimp_context_pop();
    return group;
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
    gimp_progress_end();
    return guides && check_unchanged(photo, error) ? insert_guides(photo, guides) : NO_ITEM;
}

gboolean aids_is_guide(gint32 item)
{
    const gint32 parent = gimp_item_get_parent(item);
    g_autofree char *own = item_get_note(item, GUIDES_PARASITE);
    g_autofree char *inherited = parent == NO_ITEM ? NULL : item_get_note(parent, GUIDES_PARASITE);
    return own || inherited;
}
