/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/without-plate.h"

#include "multi-image/follow.h"
#include "multi-image/order.h"
#include "multi-image/segment.h"

enum {
    ROUNDS = 2
};

/* Shares of the reference's detail: what the two layers must find in a frame between them, and
 * what the lesser one must find in some frame. */
static const float LEAST_SUPPORT = 0.12f, LEAST_SECOND_SUPPORT = 0.008f;
/* Of the best frame's share for a layer, what another frame needs in order to stay. */
static const float LEAST_OF_BEST = 0.15f;

static float best_support(const MattingStack *stack, const MattingTrack *tracks, size_t layer)
{
    float best = 0;
    for (size_t i = 1; i < stack->count; i++)
        best = MAX(best, tracks[i].support[layer]);
    return best;
}

static gboolean find_planes(MattingStack *stack, MattingProgress progress, GError **error)
{
    MattingLayerSearch search = {stack->shots[0].pyramid, .n_layers = 2,
                                 .seed = matting_stack_seed(stack),
                                 .progress = matting_progress_part(progress, 0, 0.8)};
    g_autofree MattingTrack *tracks = matting_stack_find_layers(stack, &search, error);
    if (tracks && best_support(stack, tracks, 1) < LEAST_SECOND_SUPPORT) {
        search.at_full_size = TRUE;
        search.progress = matting_progress_part(progress, 0.8, 1);
        g_free(tracks);
        tracks = matting_stack_find_layers(stack, &search, error);
    }
    if (!tracks)
        return FALSE;

    const float best[] = {best_support(stack, tracks, 0), best_support(stack, tracks, 1)};
    const gboolean has_second = best[1] >= LEAST_SECOND_SUPPORT;
    gboolean keep[MATTING_MAX_SHOTS];
    for (size_t i = 1; i < stack->count; i++) {
        const float *support = tracks[i].support;
        keep[i] = support[0] + support[1] >= LEAST_SUPPORT &&
                  support[0] >= LEAST_OF_BEST * best[0] &&
                  (!has_second || support[1] >= LEAST_OF_BEST * best[1]);
        stack->shots[i].back.homography = tracks[i].motion[0];
        stack->shots[i].front.homography = tracks[i].motion[1];
    }
    return matting_stack_keep(stack, keep, error) &&
           (has_second || matting_stack_check_parallax(stack, 0, error));
}

static gboolean match_exposures(MattingStack *stack, GError **error)
{
    for (MattingShot *shot = stack->shots + 1; shot < stack->shots + stack->count; shot++)
        if (!matting_match_exposure(
                &(MattingOverlap){stack->shots[0].image, shot->image, &shot->back, NULL},
                MATTING_EXPOSURE_GAIN, &shot->exposure, NULL, error))
            return FALSE;
    return TRUE;
}

/* A better mask gives better motion, and that a better mask. */
static gboolean improve(MattingStack *stack, MattingProgress progress, GError **error)
{
    return matting_follow_subject(stack, matting_progress_part(progress, 0, 0.25), error) &&
           matting_cover_shots(stack, error) &&
           matting_follow_background(stack, matting_progress_part(progress, 0.25, 0.8), error) &&
           matting_segment(stack, matting_progress_part(progress, 0.8, 1), error);
}

gboolean matting_register_without_plate(MattingStack *stack, MattingProgress progress,
                                        GError **error)
{
    if (!find_planes(stack, matting_progress_part(progress, 0, 0.2), error) ||
        !match_exposures(stack, error) ||
        !matting_order_layers(stack, matting_progress_part(progress, 0.2, 0.25), error) ||
        !matting_segment(stack, matting_progress_part(progress, 0.25, 0.3), error))
        return FALSE;
    progress = matting_progress_part(progress, 0.3, 1);
    for (size_t round = 0; round < ROUNDS; round++)
        if (!improve(stack, matting_progress_step(progress, round, ROUNDS), error))
            return FALSE;
    return matting_cover_shots(stack, error);
}
