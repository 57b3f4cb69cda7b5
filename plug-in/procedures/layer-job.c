/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "procedures/layer-job.h"

#include "common/options.h"
#include "host/application.h"
#include "host/items.h"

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

static gboolean read_views(const Photo *photo, const GArray *layers, gboolean are_plates,
                           Problem *problem, GError **error)
{
    for (guint i = 0; i < layers->len; i++) {
        View view = {.is_plate = are_plates};
        view.pixels =
            photo_read_view(photo, g_array_index(layers, ItemId, i), &view.x, &view.y, error);
        if (!view.pixels)
            return FALSE;
        problem_add_view(problem, view);
    }
    return TRUE;
}

static gboolean read_hints(const LayerJob *job, ItemId outline, Problem *problem, GError **error)
{
    const Photo *photo = &job->photo;
    if (outline != NO_ITEM) {
        problem->outline = pixels_read_plane(outline, photo->bounds, error);
        if (!problem->outline)
            return FALSE;
    }
    if (job->hints == NO_ITEM)
        return TRUE;
    const Area area = job->hints_are_whole ? item_bounds(job->hints) : photo->bounds;
    if (matting_check_size((size_t)area.width, (size_t)area.height, 1, error))
        problem->hints = pixels_read_hints(job->hints, area, photo->space, error);
    return problem->hints != NULL;
}

gboolean layer_job_read(LayerJob *job, Problem *problem, GError **error)
{
    Photo *photo = &job->photo;
    if (!matting_options_check(job->options, error))
        return FALSE;
    const gboolean needs_hints = options_need_hints(job->options);
    ItemId outline = needs_hints ? image_selection(photo->image) : NO_ITEM;
    if (job->hints == NO_ITEM && needs_hints) {
        outline = photo_find_outline(photo, error);
        if (outline == NO_ITEM)
            return FALSE;
    }

    const size_t others = (job->hints != NO_ITEM ? 1U : 0U) + job->frames->len + job->plates->len;
    if (!photo_read(photo, 1 + others, error))
        return FALSE;
    *problem = (Problem){.photo = photo->pixels, .options = job->options};
    return read_hints(job, outline, problem, error) &&
           read_views(photo, job->frames, FALSE, problem, error) &&
           read_views(photo, job->plates, TRUE, problem, error);
}

MattingResult *layer_job_solve(LayerJob *job, GError **error)
{
    g_auto(Problem) problem = {0};
    host_progress_start(_("Matting"));
    MattingResult *result = layer_job_read(job, &problem, error)
                                ? problem_solve(&problem, host_progress_update, NULL, error)
                                : NULL;
    photo_drop_pixels(&job->photo);
    return result;
}
