/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive.h"

#include "aids.h"
#include "common/fail.h"
#include "common/options.h"
#include "common/paths.h"
#include "guess.h"
#include "hints-layer.h"
#include "items.h"
#include "settings.h"
#include "sources.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimpui.h>
#include <omp.h>

static gboolean cancel(GError **error)
{
    return FAIL(error, MATTING_ERROR_CANCELLED, _("Cancelled."));
}

static GPtrArray *sources_of(const GPtrArray *sources, const GArray *ids)
{
    GPtrArray *found = g_ptr_array_new();
    for (guint i = 0; i < ids->len; i++) {
        const DialogSource *source = sources_find(sources, g_array_index(ids, gint32, i));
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

static MattingResult *ask(Task *task, MattingOptions *options, MattingTrimap **painted,
                          GError **error)
{
    Photo *photo = &task->photo;
    if (!photo_read(photo, 2, error))
        return NULL;
    if (task->hints == NO_ITEM && options_need_hints(options))
        task->hints = task_find_outline(photo, NULL);

    gimp_ui_init("matting", TRUE);
    g_autoptr(GPtrArray) sources = sources_list(photo);
    g_autoptr(GPtrArray) frames = sources_of(sources, task->frames);
    g_autoptr(GPtrArray) plates = sources_of(sources, task->plates);
    g_autofree char *name = gimp_item_get_name(photo->layer);
    g_autofree char *help_uri = paths_manual_uri("dialog");
    const DialogInput input = {
        .photo = photo->pixels,
        .photo_name = name,
        .sources = sources,
        .reader = sources_reader(photo),
        .threads = omp_get_max_threads(),
        .help_uri = help_uri,
    };
    DialogChoices choices = {options, sources_find(sources, task->hints), frames, plates};
    MattingResult *result = dialog_run(&input, &choices, painted);
    photo_drop_pixels(photo);
    if (!result) {
        cancel(error);
        return NULL;
    }

    take_ids(task->frames, choices.frames);
    take_ids(task->plates, choices.plates);
    settings_save(SETTINGS_MATTING, choices.options);
    settings_save_views(task);
    return result;
}

/* Frames opened as layers are all that the image holds, but for hints. */
static void guess_frames(Task *task)
{
    g_autoptr(GArray) items = items_list(task->photo.image);
    for (guint i = 0; i < items->len; i++) {
        const gint32 item = g_array_index(items, gint32, i);
        if (item != task->photo.layer && gimp_item_is_layer(item) && !gimp_item_is_group(item) &&
            !aids_is_guide(item) && !guess_is_hints(item, task->photo.layer))
            g_array_append_val(task->frames, item);
    }
}

/* A cut-out has lost the background's colours, so its strokes are refined on the photo that it
 * hides. One that has been moved or scaled has a life of its own. */
static void return_to_photo(Task *task)
{
    const Photo cutout = task->photo;
    Photo photo = {0};
    if (photo_open(&photo, cutout.image, output_find_photo(cutout.layer), NULL) &&
        !gimp_item_get_visible(photo.layer) && hints_layer_find_kept(&photo) != NO_ITEM &&
        gegl_rectangle_equal(&photo.bounds, &cutout.bounds)) {
        task->photo = photo;
        task->earlier_cutout = cutout.layer;
    }
}

gboolean interactive_matting(gint32 image, gint32 active, MattingOptions *options,
                             gboolean with_dialog, Outcome *outcome, GError **error)
{
    g_auto(Task) task = task_new(options);
    if (!photo_open(&task.photo, image, guess_photo(image, active), error))
        return FALSE;
    return_to_photo(&task);
    task.hints = guess_hints(&task.photo, active);
    settings_load_views(&task);
    if (options_method(options) == MATTING_METHOD_MULTI_IMAGE && !task.frames->len &&
        !task.plates->len)
        guess_frames(&task);

    g_autoptr(MattingTrimap) painted = NULL;
    g_autoptr(MattingResult) result =
        with_dialog ? ask(&task, options, &painted, error) : task_solve(&task, error);
    if (!result || !output_write(&task, result, painted, outcome, error))
        return FALSE;
    output_warn(result);
    return TRUE;
}

gint32 interactive_trimap(gint32 image, gint32 active, gboolean with_dialog, GError **error)
{
    g_auto(Photo) photo = {0};
    if (!photo_open(&photo, image, guess_photo(image, active), error) ||
        task_find_outline(&photo, error) == NO_ITEM)
        return NO_ITEM;

    g_autoptr(MattingOptions) options = settings_load(SETTINGS_TRIMAP);
    if (with_dialog) {
        g_autofree char *help_uri = paths_manual_uri("hints");
        gimp_ui_init("matting", FALSE);
        if (!dialog_run_trimap(options, help_uri)) {
            cancel(error);
            return NO_ITEM;
        }
        settings_save(SETTINGS_TRIMAP, options);
    }
    return aids_add_trimap(&photo, options, error);
}
