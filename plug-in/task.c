/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "task.h"

#include "common/options.h"

#include <glib/gi18n-lib.h>

Task task_new(const MattingOptions *options)
{
    return (Task){
        .options = options,
        .hints = NO_ITEM,
        .earlier_cutout = NO_ITEM,
        .frames = g_array_new(FALSE, FALSE, sizeof(gint32)),
        .plates = g_array_new(FALSE, FALSE, sizeof(gint32)),
    };
}

void task_clear(Task *task)
{
    photo_clear(&task->photo);
    g_array_unref(task->frames);
    g_array_unref(task->plates);
}

gboolean task_show_progress(double fraction, G_GNUC_UNUSED gpointer unused)
{
    gimp_progress_update(fraction);
    return TRUE;
}

gint32 task_find_outline(const Photo *photo, GError **error)
{
    const gint32 outline = gimp_selection_is_empty(photo->image)
                               ? gimp_layer_get_mask(photo->layer)
                               : gimp_image_get_selection(photo->image);
    if (outline == NO_ITEM)
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                            _("There are no hints, no selection and no layer mask to start from. "
                              "Select the subject roughly, or paint it white and the background "
                              "black on a new layer."));
    return outline;
}

MattingTrimap *task_trimap_from_outline(const Photo *photo, gint32 outline,
                                        const MattingOptions *options, GError **error)
{
    g_autoptr(MattingPlane) mask = pixels_read_plane(outline, photo->bounds, error);
    return mask ? matting_trimap_from_mask(photo->pixels, mask, options, error) : NULL;
}

static MattingTrimap *trimap_from_hints(const Task *task, GError **error)
{
    const Photo *photo = &task->photo;
    g_autoptr(MattingImage) hints =
        pixels_read_hints(task->hints, photo->bounds, photo->space, error);
    return hints ? matting_trimap_from_hints(photo->pixels, hints, task->options, error) : NULL;
}

MattingImage *task_read_view(const Photo *photo, gint32 layer, int *x, int *y, GError **error)
{
    const GeglRectangle bounds = pixels_bounds(layer);
    *x = bounds.x - photo->bounds.x;
    *y = bounds.y - photo->bounds.y;
    return matting_check_size((size_t)bounds.width, (size_t)bounds.height, 1, error)
               ? pixels_read_image(layer, bounds, photo->space, error)
               : NULL;
}

typedef void (*AddViewFunc)(MattingJob *job, const MattingImage *view, int x, int y);

static gboolean add_views(const Photo *photo, const GArray *layers, AddViewFunc add,
                          MattingJob *job, GPtrArray *owner, GError **error)
{
    for (guint i = 0; i < layers->len; i++) {
        int x = 0, y = 0;
        MattingImage *view = task_read_view(photo, g_array_index(layers, gint32, i), &x, &y, error);
        if (!view)
            return FALSE;
        g_ptr_array_add(owner, view);
        add(job, view, x, y);
    }
    return TRUE;
}

static MattingResult *read_and_solve(Task *task, gint32 outline, GError **error)
{
    Photo *photo = &task->photo;
    const size_t others =
        MAX(task->hints != NO_ITEM ? 1 : 0, task->frames->len + task->plates->len);
    if (!photo_read(photo, 1 + others, error))
        return NULL;

    g_autoptr(MattingTrimap) trimap = NULL;
    if (task->hints != NO_ITEM || outline != NO_ITEM) {
        trimap = outline == NO_ITEM
                     ? trimap_from_hints(task, error)
                     : task_trimap_from_outline(photo, outline, task->options, error);
        if (!trimap)
            return NULL;
    }

    g_autoptr(GPtrArray) views = g_ptr_array_new_with_free_func((GDestroyNotify)matting_image_free);
    g_autoptr(MattingJob) job = matting_job_new(photo->pixels, task->options);
    matting_job_set_trimap(job, trimap);
    matting_job_set_progress(job, task_show_progress, NULL);
    return add_views(photo, task->frames, matting_job_add_frame, job, views, error) &&
                   add_views(photo, task->plates, matting_job_add_plate, job, views, error)
               ? matting_job_run(job, error)
               : NULL;
}

MattingResult *task_solve(Task *task, GError **error)
{
    if (!matting_options_check(task->options, error))
        return NULL;
    gint32 outline = NO_ITEM;
    if (task->hints == NO_ITEM && options_need_hints(task->options)) {
        outline = task_find_outline(&task->photo, error);
        if (outline == NO_ITEM)
            return NULL;
    }

    gimp_progress_init(_("Matting"));
    MattingResult *result = read_and_solve(task, outline, error);
    photo_drop_pixels(&task->photo);
    return result;
}
