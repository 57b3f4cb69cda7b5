/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/visit.h"

#include "common/options.h"
#include "host/edits.h"
#include "host/items.h"
#include "interactive/guess-layers.h"
#include "interactive/kept-hints.h"
#include "interactive/made-mask.h"
#include "interactive/packing.h"
#include "interactive/settings.h"
#include "interactive/sources.h"
#include "preview/retouching.h"
#include "procedures/guides.h"

#include <omp.h>

void visit_clear(Visit *visit)
{
    dialog_outcome_clear(&visit->outcome);
    g_clear_pointer(&visit->choices.frames, g_ptr_array_unref);
    g_clear_pointer(&visit->choices.plates, g_ptr_array_unref);
    g_clear_pointer(&visit->sources, g_ptr_array_unref);
    matting_plane_free(visit->retouching);
    layer_job_clear(&visit->job);
}

/* The beginning */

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

/* One that the retouching largely fills was made to paint in, and says nothing of the subject. */
static gboolean selection_served_retouching(const Visit *visit)
{
    const Photo *photo = &visit->job.photo;
    g_autoptr(MattingPlane) selection =
        visit->retouching ? pixels_read_plane(image_selection(photo->image), photo->bounds, NULL)
                          : NULL;
    size_t selected = 0, retouched = 0;
    for (size_t i = 0; selection && i < selection->width * selection->height; i++) {
        selected += selection->values[i] >= 0.5f;
        retouched += selection->values[i] >= 0.5f && retouching_holds(visit->retouching, NULL, i);
    }
    return retouched > selected / 4;
}

/* A new selection starts afresh, unless the user has just made the kept hints active. */
static void guess_start(Visit *visit, ItemId active)
{
    LayerJob *job = &visit->job;
    const ItemId kept = kept_hints_find(&job->photo);
    const gboolean is_afresh = kept != NO_ITEM && kept != active &&
                               kept_hints_are_outdated(&job->photo, kept) &&
                               !selection_served_retouching(visit);
    job->hints = guess_hints(&job->photo, active);
    if (job->hints == kept && is_afresh)
        job->hints = NO_ITEM;
    if (job->hints == NO_ITEM && options_need_hints(job->options))
        job->hints = photo_find_outline(&job->photo, NULL);
    if (job->hints == kept && kept != NO_ITEM)
        kept_hints_restore_kind(kept, visit->choices.options);

    settings_load_views(job);
    if (options_method(job->options) == MATTING_METHOD_MULTI_IMAGE && !job->frames->len &&
        !job->plates->len)
        guess_frames(job);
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

gboolean visit_begin(Visit *visit, ImageId image, ItemId active, GError **error)
{
    LayerJob *job = &visit->job;
    if (!photo_open(&job->photo, image, guess_photo(image, active), error))
        return FALSE;
    return_to_photo(job);
    const ItemId masked = job->earlier_cutout == NO_ITEM ? job->photo.layer : job->earlier_cutout;
    if (!photo_read(&job->photo, 2, error) ||
        !made_mask_read_retouching(masked, &visit->retouching, error))
        return FALSE;
    guess_start(visit, active);

    visit->sources = sources_list(&job->photo);
    visit->input = (DialogInput){job->photo.pixels, visit->sources, sources_reader(job),
                                 visit->retouching, omp_get_max_threads()};
    visit->choices.keeps_retouching = TRUE;
    visit->choices.hints = sources_find(visit->sources, job->hints);
    visit->choices.frames = sources_of(visit->sources, job->frames);
    visit->choices.plates = sources_of(visit->sources, job->plates);
    return TRUE;
}

/* The end */

static void take_ids(GArray *ids, const GPtrArray *sources)
{
    g_array_set_size(ids, 0);
    for (guint i = 0; i < sources->len; i++)
        g_array_append_val(ids, ((const DialogSource *)sources->pdata[i])->id);
}

void visit_take_choices(Visit *visit)
{
    visit->job.hints = visit->choices.hints ? visit->choices.hints->id : NO_ITEM;
    take_ids(visit->job.frames, visit->choices.frames);
    take_ids(visit->job.plates, visit->choices.plates);
}

typedef struct {
    const Visit *visit;
    gboolean is_from_dialog;
    gboolean drops_selection;
    const char *made; /* the matte before the retouching, packed */
} Ending;

static gboolean used_kept_hints(const LayerJob *job)
{
    return job->hints != NO_ITEM && job->hints == kept_hints_find(&job->photo);
}

static gboolean used_selection(const Visit *visit)
{
    const LayerJob *job = &visit->job;
    const Material *hints = visit->outcome.hints;
    return hints && hints->outline && job->hints != layer_mask(job->photo.layer) &&
           !used_kept_hints(job);
}

/* Strokes would be lost otherwise, and so would a selection or a mask. Repeat adds no layer, but
 * leaves none that is out of date. */
static gboolean has_hints_to_keep(const Ending *ending)
{
    const Visit *visit = ending->visit;
    const Material *hints = visit->outcome.hints;
    if (!ending->is_from_dialog)
        return kept_hints_find(&visit->job.photo) != NO_ITEM && used_selection(visit);
    return visit->outcome.touched || (hints && (hints->outline || hints->paint));
}

static ItemId keep_hints(const Photo *photo, gconstpointer data)
{
    const Ending *ending = data;
    const Visit *visit = ending->visit;
    const LayerJob *job = &visit->job;
    if (!has_hints_to_keep(ending))
        return NO_ITEM;

    Keepsake keepsake = {&visit->outcome, job->options,
                         .base =
                             used_kept_hints(job) ? kept_hints_find_base(job->hints) : job->hints};
    const gboolean selects = options_output(job->options) == MATTING_OUTPUT_SELECTION;
    const ItemId selection =
        selects || ending->drops_selection ? NO_ITEM : image_selection(photo->image);
    g_autoptr(MattingPlane) left =
        selection == NO_ITEM ? NULL : pixels_read_plane(selection, photo->bounds, NULL);
    keepsake.selection = selects ? visit->outcome.result->alpha : left;
    return kept_hints_new(photo, &keepsake);
}

static void label_mask(ItemId mask, gconstpointer data)
{
    const Ending *ending = data;
    made_mask_remember(mask, ending->made);
}

static void hide(ItemId layer)
{
    if (layer_is_in_an_image(layer) && item_is_visible(layer))
        item_set_visible(layer, FALSE);
}

/* Nothing that went into the result covers it, or clips the next stroke on its mask. */
static void reveal_result(gconstpointer data)
{
    const Ending *ending = data;
    const LayerJob *job = &ending->visit->job;
    if (ending->drops_selection)
        image_select_none(job->photo.image);
    hide(job->hints);
    for (guint i = 0; i < job->frames->len; i++)
        hide(g_array_index(job->frames, ItemId, i));
    for (guint i = 0; i < job->plates->len; i++)
        hide(g_array_index(job->plates, ItemId, i));
}

gboolean visit_write(Visit *visit, gboolean is_from_dialog, Outcome *written, GError **error)
{
    LayerJob *job = &visit->job;
    MattingResult *result = visit->outcome.result;
    if (!photo_check_unchanged(&job->photo, error))
        return FALSE;
    const gboolean has_mask = options_output(job->options) != MATTING_OUTPUT_SELECTION;
    g_autofree char *made = has_mask ? pack_plane(result->alpha) : NULL;
    if (visit->retouching && visit->choices.keeps_retouching)
        retouching_apply(visit->retouching, visit->outcome.touched, job->photo.pixels, result);
    photo_drop_pixels(&job->photo);

    const gboolean reveals = is_from_dialog && has_mask;
    const Ending ending = {visit, is_from_dialog, reveals && used_selection(visit), made};
    const Attachment attachment = {keep_hints, kept_hints_insert, &ending, label_mask,
                                   reveals ? reveal_result : NULL};
    if (!result_write(job, result, &attachment, written, error))
        return FALSE;
    result_warn(result);
    return TRUE;
}
