/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/turn.h"

#include "core/job.h"
#include "hints/diagnosis.h"
#include "hints/fit.h"
#include "hints/hints.h"

#include <math.h>

#define EDGE_BY_CHANCE 0.46f
#define CLEAR_LEAD 0.04f  /* of one score over the other */
#define STROKES_LEAD 0.1f /* the same for scribbles, which say less */

enum {
    FIRST_TRANSPOSING = 5,
};

MattingImage *matting_image_turn(const MattingImage *stored, int orientation, GError **error)
{
    /* Whether the stored columns, and rows, are read backwards. */
    static const gboolean backwards[][2] = {
        [2] = {1, 0}, [3] = {1, 1}, [4] = {0, 1}, [6] = {0, 1}, [7] = {1, 1}, [8] = {1, 0},
    };
    g_return_val_if_fail(orientation >= 1 && orientation < (int)G_N_ELEMENTS(backwards), NULL);
    const size_t width = stored->width, height = stored->height;
    const gboolean transposes = orientation >= FIRST_TRANSPOSING;
    MattingImage *turned =
        matting_image_new(transposes ? height : width, transposes ? width : height, error);
    if (!turned)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const size_t u = backwards[orientation][0] ? width - 1 - x : x;
            const size_t v = backwards[orientation][1] ? height - 1 - y : y;
            turned->pixels[transposes ? u * height + v : v * width + u] =
                stored->pixels[y * width + x];
        }
    return turned;
}

typedef struct {
    float points;
    gboolean is_sparse;
} Score;

/* Paint that cannot be read scores 0. A lasso shuns the photo's edges as plainly as a mask follows
 * them, so either counts. */
static gboolean score(const MattingImage *photo, const MattingImage *paint, Score *result,
                      GError **error)
{
    g_auto(MattingHints) hints = {0};
    g_autoptr(GError) fault = NULL;
    *result = (Score){0};
    if (!matting_paint_read_as(photo, paint, MATTING_HINTS_AUTOMATIC, TRUE, &hints, &fault)) {
        if (fault->code == MATTING_ERROR_HINTS)
            return TRUE;
        g_propagate_error(error, g_steal_pointer(&fault));
        return FALSE;
    }
    g_autoptr(MattingPlane) shape = matting_hints_to_plane(&hints, error);
    MattingFit fit = {0};
    if (!shape || !matting_fit_measure(photo, shape, &fit, error))
        return FALSE;
    result->is_sparse = hints.marks && matting_trimap_count(hints.marks, MATTING_UNKNOWN) >
                                           photo->width * photo->height / 2;
    result->points =
        fit.colour + fabsf(fit.edge - EDGE_BY_CHANCE) + (hints.is_on_photo ? 1.0f : 0.0f);
    return TRUE;
}

gboolean matting_paint_choose_turn(const MattingImage *photo, const MattingImage *paint,
                                   int orientation, MattingTurn *turn, GError **error)
{
    const MattingImage transposed = {paint->height, paint->width, NULL};
    const gboolean fits_upright = matting_hints_size_is_likely(paint, photo);
    *turn = (MattingTurn){0};
    if (orientation >= FIRST_TRANSPOSING &&
        fits_upright != matting_hints_size_is_likely(&transposed, photo)) {
        turn->needs_turning = !fits_upright;
        return TRUE;
    }

    g_autoptr(MattingImage) turned = matting_image_turn(paint, orientation, error);
    Score as_given = {0}, as_turned = {0};
    if (!turned || !score(photo, paint, &as_given, error) ||
        !score(photo, turned, &as_turned, error))
        return FALSE;
    const float lead = as_turned.points - as_given.points;
    turn->needs_turning = lead > (as_given.is_sparse ? STROKES_LEAD : 0);
    turn->is_doubtful = lead != 0 && fabsf(lead) < (as_given.is_sparse ? STROKES_LEAD : CLEAR_LEAD);
    return TRUE;
}
