/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/groundwork.h"

#include "methods.h"

#include <string.h>

void groundwork_clear(Groundwork *groundwork)
{
    matting_location_free(groundwork->location);
    matting_trimap_free(groundwork->scribbles);
    matting_locator_free(groundwork->locator);
    g_clear_error(&groundwork->fault);
    matting_plane_free(groundwork->own_outline);
    matting_trimap_free(groundwork->marks);
    material_unref(groundwork->material);
    *groundwork = (Groundwork){.edition = groundwork->edition + 1};
}

static gboolean read_picture(Groundwork *groundwork, const MattingImage *photo,
                             const Request *request, GError **error)
{
    const MattingImage *picture = request->hints->image;
    if (matting_hints_read(photo, picture, request->options, &groundwork->marks,
                           &groundwork->own_outline, &groundwork->fault))
        return TRUE;
    if (groundwork->fault->code != MATTING_ERROR_HINTS) {
        g_propagate_error(error, g_steal_pointer(&groundwork->fault));
        return FALSE;
    }
    /* Whatever marks there are, for the user to complete. */
    g_autoptr(MattingOptions) undemanding = matting_options_new();
    matting_options_set(undemanding, MATTING_KEY_METHOD, MATTING_METHOD_SCREEN, NULL);
    return matting_hints_read(photo, picture, undemanding, &groundwork->marks,
                              &groundwork->own_outline, error);
}

static gboolean read_hints(Groundwork *groundwork, const MattingImage *photo,
                           const Request *request, GError **error)
{
    Material *hints = request->hints;
    const gboolean is_picture = hints && hints->image;
    const gboolean is_needed = matting_method_info(request->options)->needs_hints;
    const MattingHintsKind kind =
        is_picture ? (MattingHintsKind)matting_options_get(request->options, MATTING_KEY_HINTS_KIND)
                   : MATTING_HINTS_AUTOMATIC;
    if (groundwork->locator && groundwork->material == hints && groundwork->kind == kind &&
        groundwork->is_needed == is_needed)
        return TRUE;

    groundwork_clear(groundwork);
    groundwork->material = material_ref(hints);
    groundwork->kind = kind;
    groundwork->is_needed = is_needed;
    if (is_picture && !read_picture(groundwork, photo, request, error))
        return FALSE;
    groundwork->outline = hints && !is_picture ? hints->outline : groundwork->own_outline;
    groundwork->locator = matting_locator_new(photo, groundwork->outline);
    return TRUE;
}

/* To the solver, so many marks would be a whole trimap, which overrules an outline. */
static void thin_out(MattingTrimap *scribbles)
{
    const size_t rows_per_row_kept = 3;
    for (size_t y = 0; y < scribbles->height; y++)
        if (y % rows_per_row_kept)
            memset(scribbles->marks + y * scribbles->width, MATTING_UNKNOWN, scribbles->width);
}

static gboolean scribble(Groundwork *groundwork, const MattingImage *photo, const Request *request,
                         GError **error)
{
    groundwork->is_thinned = FALSE;
    if (!groundwork->marks && !strokes_have_paint(request->strokes)) {
        g_clear_pointer(&groundwork->scribbles, matting_trimap_free);
        return TRUE;
    }
    if (!groundwork->scribbles &&
        !(groundwork->scribbles = matting_trimap_new(photo->width, photo->height, error)))
        return FALSE;
    strokes_lay_over(request->strokes, groundwork->marks, groundwork->scribbles, 1);
    groundwork->is_thinned =
        groundwork->outline && !matting_trimap_is_scribbled(groundwork->scribbles);
    if (groundwork->is_thinned)
        thin_out(groundwork->scribbles);
    return TRUE;
}

gboolean groundwork_lay(Groundwork *groundwork, const MattingImage *photo, const Request *request,
                        MattingProgress progress, GError **error)
{
    g_clear_pointer(&groundwork->location, matting_location_free);
    if (!read_hints(groundwork, photo, request, error))
        return FALSE;
    const gboolean is_whole = groundwork->marks && !matting_trimap_is_scribbled(groundwork->marks);
    if (!groundwork->outline && (is_whole || !groundwork->is_needed))
        return TRUE;
    if (!scribble(groundwork, photo, request, error))
        return FALSE;

    /* In a script a width says that the outline follows the edge. Here it is only a width. */
    g_autoptr(MattingOptions) options = matting_options_copy(request->options);
    matting_options_unset(options, MATTING_KEY_INNER_WIDTH);
    matting_options_unset(options, MATTING_KEY_OUTER_WIDTH);
    const MattingJob job = {
        .photo = photo, .trimap = groundwork->scribbles, .options = options, .progress = progress};
    groundwork->location = matting_locator_find(groundwork->locator, &job, error);
    return groundwork->location != NULL;
}
