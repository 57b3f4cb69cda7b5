/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cancel ends the process at any moment, and whatever is in the image by then stays. So all is
 * first made outside the image, and goes in only once the progress bar is gone. */
#include "output.h"

#include "common/options.h"
#include "hints-layer.h"
#include "items.h"

#include <glib/gi18n-lib.h>

#define CUTOUT_PARASITE "gimp-matting-cutout"

typedef struct {
    gint32 cutout, background, hints;
    GArray *masks; /* Outcome */
} Pieces;

static void add_mask(Pieces *pieces, gint32 layer, const MattingPlane *alpha)
{
    const Outcome masked = {gimp_layer_create_mask(layer, GIMP_ADD_MASK_BLACK), layer};
    pixels_write(masked.mask, alpha->values, MASK_FORMAT);
    g_array_append_val(pieces->masks, masked);
}

static gint32 colour_layer(const Photo *photo, const MattingResult *result, gboolean is_cutout)
{
    g_autofree char *own = gimp_item_get_name(photo->layer);
    g_autofree char *name = is_cutout ? g_strdup_printf(_("%s cut-out"), own)
                                      : g_strdup_printf(_("%s background"), own);
    const gint32 layer = photo_new_layer(photo, name);
    gimp_layer_set_opacity(layer, gimp_layer_get_opacity(photo->layer));
    if (is_cutout)
        item_set_photo(layer, CUTOUT_PARASITE, photo->layer);
    pixels_write_image(layer, is_cutout ? result->foreground : result->background, photo->space,
                       (PixelsKeep){photo->layer, result->alpha, is_cutout ? 1 : 0});
    return layer;
}

static const MattingPlane *frame_alpha(const MattingResult *result, guint frame)
{
    return result->frame_alphas && frame < result->frame_alphas->len
               ? result->frame_alphas->pdata[frame]
               : NULL;
}

static Pieces make_pieces(const Task *task, const MattingResult *result,
                          const MattingTrimap *painted)
{
    const Photo *photo = &task->photo;
    const MattingOutput output = options_output(task->options);
    Pieces pieces = {NO_ITEM, NO_ITEM, NO_ITEM, g_array_new(FALSE, FALSE, sizeof(Outcome))};
    if (painted)
        pieces.hints = hints_layer_new_kept(photo, painted);
    if (output == MATTING_OUTPUT_LAYERS)
        pieces.background = colour_layer(photo, result, FALSE);
    if (output == MATTING_OUTPUT_LAYERS || output == MATTING_OUTPUT_CUTOUT)
        pieces.cutout = colour_layer(photo, result, TRUE);

    for (guint i = 0; i < task->frames->len; i++)
        if (frame_alpha(result, i))
            add_mask(&pieces, g_array_index(task->frames, gint32, i), frame_alpha(result, i));
    if (output != MATTING_OUTPUT_SELECTION)
        add_mask(&pieces, pieces.cutout == NO_ITEM ? photo->layer : pieces.cutout, result->alpha);
    return pieces;
}

static void discard_pieces(const Pieces *pieces)
{
    const gint32 layers[] = {pieces->cutout, pieces->background, pieces->hints};
    for (guint i = 0; i < pieces->masks->len; i++)
        gimp_item_delete(g_array_index(pieces->masks, Outcome, i).mask);
    for (size_t i = 0; i < G_N_ELEMENTS(layers); i++)
        if (layers[i] != NO_ITEM)
            gimp_item_delete(layers[i]);
}

static void attach_mask(Outcome masked)
{
    /* A frame may belong to another image. */
    const gint32 image = gimp_item_get_image(masked.layer);
    gimp_image_undo_group_start(image);
    if (gimp_layer_get_mask(masked.layer) != NO_ITEM)
        gimp_layer_remove_mask(masked.layer, GIMP_MASK_DISCARD);
    gimp_layer_add_mask(masked.layer, masked.mask);
    gimp_image_undo_group_end(image);
}

static Outcome attach_pieces(const Task *task, const Pieces *pieces, const MattingPlane *alpha)
{
    const Photo *photo = &task->photo;
    Outcome outcome = {NO_ITEM, photo->layer};
    const gboolean supersedes = layer_is_in_an_image(task->earlier_cutout) &&
                                options_output(task->options) != MATTING_OUTPUT_SELECTION;
    gimp_image_undo_group_start(photo->image);
    if (supersedes) {
        gimp_item_set_visible(task->earlier_cutout, FALSE);
        gimp_item_set_visible(photo->layer, TRUE);
    }
    if (pieces->hints != NO_ITEM)
        hints_layer_keep(photo, pieces->hints);
    if (pieces->cutout != NO_ITEM) {
        layer_insert_above(pieces->cutout, supersedes ? task->earlier_cutout : photo->layer);
        gimp_item_set_visible(photo->layer, FALSE);
    }
    if (pieces->background != NO_ITEM)
        layer_insert_above(pieces->background, photo->layer);
    for (guint i = 0; i < pieces->masks->len; i++)
        attach_mask(g_array_index(pieces->masks, Outcome, i));

    if (options_output(task->options) == MATTING_OUTPUT_SELECTION)
        pixels_select(photo->image, alpha, pixels_bounds(photo->layer));
    else
        outcome = g_array_index(pieces->masks, Outcome, pieces->masks->len - 1);
    gimp_image_set_active_layer(photo->image, outcome.layer);
    gimp_image_undo_group_end(photo->image);
    return outcome;
}

static gboolean check_unchanged(const Task *task, const MattingResult *result, GError **error)
{
    for (guint i = 0; i < task->frames->len; i++) {
        const MattingPlane *alpha = frame_alpha(result, i);
        if (alpha && !layer_check_unchanged(g_array_index(task->frames, gint32, i), alpha->width,
                                            alpha->height, error))
            return FALSE;
    }
    return layer_check_unchanged(task->photo.layer, result->alpha->width, result->alpha->height,
                                 error);
}

gboolean output_write(const Task *task, const MattingResult *result, const MattingTrimap *painted,
                      Outcome *outcome, GError **error)
{
    if (!check_unchanged(task, result, error))
        return FALSE;
    const Pieces pieces = make_pieces(task, result, painted);
    gimp_progress_end();

    const gboolean unchanged = check_unchanged(task, result, error);
    if (unchanged)
        *outcome = attach_pieces(task, &pieces, result->alpha);
    else
        discard_pieces(&pieces);
    g_array_unref(pieces.masks);
    return unchanged;
}

gint32 output_find_photo(gint32 cutout)
{
    return item_get_photo(cutout, CUTOUT_PARASITE);
}

void output_warn(const MattingResult *result)
{
    for (guint i = 0; i < result->warnings->len; i++)
        gimp_message(result->warnings->pdata[i]);
}
