/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/runs.h"

#include "common/fail.h"
#include "common/options.h"
#include "common/paths.h"
#include "host/application.h"
#include "host/items.h"
#include "interactive/guess-layers.h"
#include "interactive/kept-hints.h"
#include "interactive/settings.h"
#include "interactive/sources.h"
#include "procedures/guides.h"
#include "procedures/trimap-layer.h"

#include <glib/gi18n-lib.h>
#include <omp.h>

static gboolean cancel(GError **error)
{
    return FAIL(error, MATTING_ERROR_CANCELLED, _("Cancelled."));
}

static GPtrArray *sources_of(const GPtrArray *sources, const GArray *ids)
{
    GPtrArray *found = g_ptr_array_new();
    for (guint i = 0; i < ids->len; i++) {
        const DialogSource *source = sources_find(sources, g_array_index(ids, ItemId, i));
        if (source)
            g_ptr_array_add(found, (gpointer)source);
    }
    return found;
}

static void take_ids(GArray *ids, const GPtrArray *sources)
{
    g_array_set_size(ids, 0);
    for (guint i = 0; i < sources->len; i++)
        g_array_append_val(ids, ((const DialogSource *)sources->pdata[i])->id);
}

static MattingResult *ask(LayerJob *job, MattingOptions *options, MattingTrimap **painted,
                          GError **error)
{
    Photo *photo = &job->photo;
    if (!photo_read(photo, 2, error))
        return NULL;
    if (job->hints == NO_ITEM && options_need_hints(options))
        job->hints = photo_find_outline(photo, NULL);

    host_start_interface(TRUE);
    g_autoptr(GPtrArray) sources = sources_list(photo);
    g_autoptr(GPtrArray) frames = sources_of(sources, job->frames);
    g_autoptr(GPtrArray) plates = sources_of(sources, job->plates);
    g_autofree char *name = item_name(photo->layer);
    g_autofree char *help_uri = paths_manual_uri("dialog");
    const DialogInput input = {
        .photo = photo->pixels,
        .photo_name = name,
        .sources = sources,
        .reader = sources_reader(photo),
        .threads = omp_get_max_threads(),
        .help_uri = help_uri,
    };
    DialogChoices choices = {options, sources_find(sources, job->hints), frames, plates};
    MattingResult *result = dialog_run(&input, &choices, painted);
    photo_drop_pixels(photo);
    if (!result) {
        cancel(error);
        return NULL;
    }

    take_ids(job->frames, choices.frames);
    take_ids(job->plates, choices.plates);
    settings_save(SETTINGS_MATTING, choices.options);
    settings_save_views(job);
    return result;
}

/* Frames opened as layers are all that the image holds, but for hints. */
static void guess_frames(LayerJob *job)
{
    g_autoptr(GArray) items = image_items(job->photo.image);
    for (guint i = 0; i < items->len; i++) {
        const ItemId item = g_array_index(items, ItemId, i);
        if (item != job->photo.layer && item_is_layer(item) && !item_is_group(item) &&
            !item_is_guide(item) && !guess_is_hints(item, job->photo.layer))
            g_array_append_val(job->frames, item);
    }
}

/* A cut-out has lost the background's colours, so its strokes are refined on the photo that it
 * hides. One that has been moved or scaled has a life of its own. */
static void return_to_photo(LayerJob *job)
{
    const Photo cutout = job->photo;
    Photo photo = {0};
    if (photo_open(&photo, cutout.image, cutout_find_photo(cutout.layer), NULL) &&
        !item_is_visible(photo.layer) && kept_hints_find(&photo) != NO_ITEM &&
        area_equals(photo.bounds, cutout.bounds)) {
        job->photo = photo;
        job->earlier_cutout = cutout.layer;
    }
}

gboolean interactive_matting(ImageId image, ItemId active, MattingOptions *options,
                             gboolean with_dialog, Outcome *outcome, GError **error)
{
    g_auto(LayerJob) job = layer_job_new(options);
    if (!photo_open(&job.photo, image, guess_photo(image, active), error))
        return FALSE;
    return_to_photo(&job);
    job.hints = guess_hints(&job.photo, active);
    settings_load_views(&job);
    if (options_method(options) == MATTING_METHOD_MULTI_IMAGE && !job.frames->len &&
        !job.plates->len)
        guess_frames(&job);

    g_autoptr(MattingTrimap) painted = NULL;
    g_autoptr(MattingResult) result =
        with_dialog ? ask(&job, options, &painted, error) : layer_job_solve(&job, error);
    const Attachment kept = kept_hints_attachment(painted);
    if (!result || !result_write(&job, result, painted ? &kept : NULL, outcome, error))
        return FALSE;
    result_warn(result);
    return TRUE;
}

ItemId interactive_trimap(ImageId image, ItemId active, gboolean with_dialog, GError **error)
{
    g_auto(Photo) photo = {0};
    if (!photo_open(&photo, image, guess_photo(image, active), error) ||
        photo_find_outline(&photo, error) == NO_ITEM)
        return NO_ITEM;

    g_autoptr(MattingOptions) options = settings_load(SETTINGS_TRIMAP);
    if (with_dialog) {
        g_autofree char *help_uri = paths_manual_uri("hints");
        host_start_interface(FALSE);
        if (!dialog_run_trimap(options, help_uri)) {
            cancel(error);
            return NO_ITEM;
        }
        settings_save(SETTINGS_TRIMAP, options);
    }
    return trimap_layer_add(&photo, options, error);
}
