/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cancel ends the process at any moment, and whatever is in the image by then stays. So all is
 * first made outside the image, and goes in only once the progress bar is gone. */
#include "procedures/result-layers.h"

#include "common/options.h"
#include "host/application.h"
#include "host/edits.h"
#include "host/failure.h"
#include "host/items.h"
#include "host/notes.h"

#include <glib/gi18n-lib.h>

#define CUTOUT_PARASITE "gimp-matting-cutout"

typedef struct {
    ItemId cutout, background, attached;
    const Attachment *attachment;
    GArray *masks; /* Outcome */
} Pieces;

static void add_mask(Pieces *pieces, ItemId layer, const MattingPlane *alpha)
{
    const Outcome masked = {mask_new(layer), layer};
    pixels_write_mask(masked.mask, alpha);
    g_array_append_val(pieces->masks, masked);
}

static ItemId colour_layer(const LayerJob *job, const MattingResult *result, gboolean is_cutout)
{
    const Photo *photo = &job->photo;
    g_autofree char *own = item_name(photo->layer);
    g_autofree char *name = is_cutout ? g_strdup_printf(_("%s cut-out"), own)
                                      : g_strdup_printf(_("%s background"), own);
    const ItemId layer = photo_new_layer(photo, name);
    layer_set_opacity(layer, layer_opacity(photo->layer));
    if (is_cutout)
        item_set_photo(layer, CUTOUT_PARASITE, photo->layer);
    const PixelsKeep keep = {
        .original = photo->layer, .alpha = result->alpha, .alpha_of_original = is_cutout ? 1 : 0};
    pixels_write_image(layer, is_cutout ? result->foreground : result->background, photo->space,
                       is_cutout && !options_keep_opaque_pixels(job->options) ? NULL : &keep);
    return layer;
}

static const MattingPlane *frame_alpha(const MattingResult *result, guint frame)
{
    return result->frame_alphas && frame < result->frame_alphas->len
               ? result->frame_alphas->pdata[frame]
               : NULL;
}

static Pieces make_pieces(const LayerJob *job, const MattingResult *result,
                          const Attachment *attachment)
{
    const Photo *photo = &job->photo;
    const MattingOutput output = options_output(job->options);
    Pieces pieces = {NO_ITEM, NO_ITEM, NO_ITEM, attachment,
                     g_array_new(FALSE, FALSE, sizeof(Outcome))};
    if (attachment)
        pieces.attached = attachment->make(photo, attachment->data);
    if (output == MATTING_OUTPUT_LAYERS)
        pieces.background = colour_layer(job, result, FALSE);
    if (output == MATTING_OUTPUT_LAYERS || output == MATTING_OUTPUT_CUTOUT)
        pieces.cutout = colour_layer(job, result, TRUE);

    for (guint i = 0; i < job->frames->len; i++)
        if (frame_alpha(result, i))
            add_mask(&pieces, g_array_index(job->frames, ItemId, i), frame_alpha(result, i));
    if (output == MATTING_OUTPUT_SELECTION)
        return pieces;
    add_mask(&pieces, pieces.cutout == NO_ITEM ? photo->layer : pieces.cutout, result->alpha);
    if (attachment && attachment->label_mask)
        attachment->label_mask(g_array_index(pieces.masks, Outcome, pieces.masks->len - 1).mask,
                               attachment->data);
    return pieces;
}

static void discard_pieces(const Pieces *pieces)
{
    const ItemId layers[] = {pieces->cutout, pieces->background, pieces->attached};
    for (guint i = 0; i < pieces->masks->len; i++)
        item_discard(g_array_index(pieces->masks, Outcome, i).mask);
    for (size_t i = 0; i < G_N_ELEMENTS(layers); i++)
        if (layers[i] != NO_ITEM)
            item_discard(layers[i]);
}

static Outcome attach_pieces(const LayerJob *job, const Pieces *pieces, const MattingPlane *alpha)
{
    const Photo *photo = &job->photo;
    Outcome outcome = {NO_ITEM, photo->layer};
    const gboolean supersedes = layer_is_in_an_image(job->earlier_cutout) &&
                                options_output(job->options) != MATTING_OUTPUT_SELECTION;
    image_begin_step(photo->image);
    if (supersedes) {
        item_set_visible(job->earlier_cutout, FALSE);
        item_set_visible(photo->layer, TRUE);
    }
    if (pieces->attached != NO_ITEM)
        pieces->attachment->insert(photo, pieces->attached);
    if (pieces->cutout != NO_ITEM) {
        layer_insert_above(pieces->cutout, supersedes ? job->earlier_cutout : photo->layer);
        item_set_visible(photo->layer, FALSE);
    }
    if (pieces->background != NO_ITEM)
        layer_insert_above(pieces->background, photo->layer);
    for (guint i = 0; i < pieces->masks->len; i++) {
        const Outcome masked = g_array_index(pieces->masks, Outcome, i);
        layer_set_mask(masked.layer, masked.mask);
    }

    if (options_output(job->options) == MATTING_OUTPUT_SELECTION)
        pixels_select(photo->image, alpha, item_bounds(photo->layer));
    else
        outcome = g_array_index(pieces->masks, Outcome, pieces->masks->len - 1);
    layer_activate(outcome.layer);
    if (pieces->attachment && pieces->attachment->end_step)
        pieces->attachment->end_step(pieces->attachment->data);
    image_end_step(photo->image);
    return outcome;
}

static gboolean check_unchanged(const LayerJob *job, const MattingResult *result, GError **error)
{
    for (guint i = 0; i < job->frames->len; i++) {
        const MattingPlane *alpha = frame_alpha(result, i);
        if (alpha && !layer_check_unchanged(g_array_index(job->frames, ItemId, i), alpha->width,
                                            alpha->height, error))
            return FALSE;
    }
    return layer_check_unchanged(job->photo.layer, result->alpha->width, result->alpha->height,
                                 error);
}

gboolean result_write(const LayerJob *job, const MattingResult *result,
                      const Attachment *attachment, Outcome *outcome, GError **error)
{
    if (!check_unchanged(job, result, error))
        return FALSE;
    const Pieces pieces = make_pieces(job, result, attachment);
    host_progress_end();

    const gboolean is_ready = check_unchanged(job, result, error) && host_check(error);
    if (is_ready)
        *outcome = attach_pieces(job, &pieces, result->alpha);
    else
        discard_pieces(&pieces);
    g_array_unref(pieces.masks);
    return is_ready && host_check(error);
}

ItemId cutout_find_photo(ItemId cutout)
{
    return item_get_photo(cutout, CUTOUT_PARASITE);
}

void result_warn(const MattingResult *result)
{
    for (guint i = 0; i < result->warnings->len; i++)
        host_show_message(result->warnings->pdata[i]);
}
