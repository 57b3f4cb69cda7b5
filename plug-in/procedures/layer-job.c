/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "procedures/layer-job.h"

#include "common/options.h"
#include "host/application.h"

#include <glib/gi18n-lib.h>

LayerJob layer_job_new(const MattingOptions *options)
{
    return (LayerJob){
        .options = options,
        .hints = NO_ITEM,
        .earlier_cutout = NO_ITEM,
        .frames = g_array_new(FALSE, FALSE, sizeof(ItemId)),
        .plates = g_array_new(FALSE, FALSE, sizeof(ItemId)),
    };
}

void layer_job_clear(LayerJob *job)
{
    photo_clear(&job->photo);
    g_array_unref(job->frames);
    g_array_unref(job->plates);
}

static MattingTrimap *trimap_from_hints(const LayerJob *job, GError **error)
{
    const Photo *photo = &job->photo;
    g_autoptr(MattingImage) hints =
        pixels_read_hints(job->hints, photo->bounds, photo->space, error);
    return hints ? matting_trimap_from_hints(photo->pixels, hints, job->options, error) : NULL;
}

typedef void (*AddViewFunc)(MattingJob *job, const MattingImage *view, int x, int y);

static gboolean add_views(const Photo *photo, const GArray *layers, AddViewFunc add,
                          MattingJob *solver, GPtrArray *owner, GError **error)
{
    for (guint i = 0; i < layers->len; i++) {
        int x = 0, y = 0;
        MattingImage *view =
            photo_read_view(photo, g_array_index(layers, ItemId, i), &x, &y, error);
        if (!view)
            return FALSE;
        g_ptr_array_add(owner, view);
        add(solver, view, x, y);
    }
    return TRUE;
}

static MattingResult *read_and_solve(LayerJob *job, ItemId outline, GError **error)
{
    Photo *photo = &job->photo;
    const size_t others = MAX(job->hints != NO_ITEM ? 1 : 0, job->frames->len + job->plates->len);
    if (!photo_read(photo, 1 + others, error))
        return NULL;

    g_autoptr(MattingTrimap) trimap = NULL;
    if (job->hints != NO_ITEM || outline != NO_ITEM) {
        trimap = outline == NO_ITEM
                     ? trimap_from_hints(job, error)
                     : photo_trimap_from_outline(photo, outline, job->options, error);
        if (!trimap)
            return NULL;
    }

    g_autoptr(GPtrArray) views = g_ptr_array_new_with_free_func((GDestroyNotify)matting_image_free);
    g_autoptr(MattingJob) solver = matting_job_new(photo->pixels, job->options);
    matting_job_set_trimap(solver, trimap);
    matting_job_set_progress(solver, host_progress_update, NULL);
    return add_views(photo, job->frames, matting_job_add_frame, solver, views, error) &&
                   add_views(photo, job->plates, matting_job_add_plate, solver, views, error)
               ? matting_job_run(solver, error)
               : NULL;
}

MattingResult *layer_job_solve(LayerJob *job, GError **error)
{
    if (!matting_options_check(job->options, error))
        return NULL;
    ItemId outline = NO_ITEM;
    if (job->hints == NO_ITEM && options_need_hints(job->options)) {
        outline = photo_find_outline(&job->photo, error);
        if (outline == NO_ITEM)
            return NULL;
    }

    host_progress_start(_("Matting"));
    MattingResult *result = read_and_solve(job, outline, error);
    photo_drop_pixels(&job->photo);
    return result;
}
