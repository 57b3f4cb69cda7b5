/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/follow.h"

#include "regions/cut.h"
#include "registration/correction.h"
#include "registration/probes.h"

static const MattingFlexibility SUBJECT = {.levels = 3, .stiffness = 8};
static const MattingFlexibility BACKGROUND = {.levels = 5, .stiffness = 0.7f};
/* In small pixels: how far the subject's soft edge may reach beyond the mask. */
static const float FRINGE = 2;
/* The cover of what lies outside the reference, where the mask cannot tell. */
static const float UNSEEN_COVER = 0.3f;

MattingTrack *matting_stack_find_layers(const MattingStack *stack, const MattingLayerSearch *search,
                                        GError **error)
{
    g_autofree MattingTrack *tracks = g_new0(MattingTrack, stack->count);
    for (size_t i = 1; i < stack->count; i++)
        tracks[i] = (MattingTrack){.pyramid = stack->shots[i].pyramid,
                                   .resting = stack->shots[i].front.homography};
    if (!matting_find_layers(search, tracks + 1, stack->count - 1, error))
        return NULL;
    return g_steal_pointer(&tracks);
}

static gboolean follow(const MattingStack *stack, const MattingPair *pair,
                       MattingFlexibility flexibility, MattingWarp *warp, GError **error)
{
    return (warp->across || matting_refine_homography(pair, &warp->homography, error)) &&
           (!matting_stack_option(stack, MATTING_KEY_LOCAL_CORRECTION) ||
            matting_correct_locally(pair, flexibility, warp, error));
}

gboolean matting_follow_subject(MattingStack *stack, MattingProgress progress, GError **error)
{
    for (size_t i = 1; i < stack->count; i++) {
        MattingShot *shot = &stack->shots[i];
        const MattingPair pair = {stack->shots[0].pyramid, shot->pyramid, stack->mask};
        if (!follow(stack, &pair, SUBJECT, &shot->front, error) ||
            !matting_progress_report(progress, (double)i / (double)stack->count, error))
            return FALSE;
    }
    return TRUE;
}

gboolean matting_cover_shots(MattingStack *stack, GError **error)
{
    g_autoptr(MattingPlane) grown = matting_mask_grow(stack->mask, FRINGE, error);
    for (MattingShot *shot = stack->shots; grown && shot < stack->shots + stack->count; shot++) {
        g_auto(MattingWarp) to_reference = {0};
        g_clear_pointer(&shot->cover, matting_plane_free);
        if (matting_warp_invert(&shot->front, shot->image, &to_reference, error))
            shot->cover =
                matting_warp_plane(&to_reference, grown, shot->image, UNSEEN_COVER, error);
        if (!shot->cover)
            return FALSE;
    }
    return grown != NULL;
}

gboolean matting_follow_background(MattingStack *stack, MattingProgress progress, GError **error)
{
    const MattingShot *reference = stack->shots;
    g_autoptr(MattingPyramid) here = matting_pyramid_new(reference->image, reference->cover, error);
    for (size_t i = 1; here && i < stack->count; i++) {
        MattingShot *shot = &stack->shots[i];
        g_autoptr(MattingPyramid) there = matting_pyramid_new(shot->image, shot->cover, error);
        const MattingOverlap overlap = {reference->image, shot->image, &shot->back,
                                        reference->cover};
        if (!there ||
            !follow(stack, &(MattingPair){here, there, NULL}, BACKGROUND, &shot->back, error) ||
            !matting_match_exposure(&overlap, MATTING_EXPOSURE_GAIN, &shot->exposure, NULL,
                                    error) ||
            !matting_progress_report(progress, (double)i / (double)stack->count, error))
            return FALSE;
    }
    return here != NULL;
}
