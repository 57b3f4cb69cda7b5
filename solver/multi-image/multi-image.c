/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/multi-image.h"

#include "closed-form/polish.h"
#include "closed-form/settle.h"
#include "core/shrink.h"
#include "multi-image/doubt.h"
#include "multi-image/mirror.h"
#include "multi-image/mosaic.h"
#include "multi-image/priors.h"
#include "multi-image/register.h"
#include "multi-image/subject-colours.h"
#include "multi-image/wires.h"
#include "regions/fill.h"
#include "registration/plate-colours.h"

/* A background with depth never fits exactly, and its misfit frays the wires before it. */
static gboolean even_out_fence(const MattingStack *stack, MattingPlane *alpha, GError **error)
{
    gboolean has_depth = FALSE;
    for (size_t i = 1; i < stack->count; i++)
        has_depth |= stack->shots[i].back.across != NULL;
    const float thickness = matting_wire_thickness(stack->mask);
    if (!has_depth || thickness == 0 || !matting_stack_option(stack, MATTING_KEY_SMOOTHNESS))
        return TRUE;
    if (!matting_even_out_wires(alpha, thickness * stack->scale, error))
        return FALSE;
    if (stack->job->trimap)
        matting_plane_constrain(alpha, stack->job->trimap);
    return TRUE;
}

static gboolean find_alpha(const MattingObserver *observer, MattingResult *result,
                           MattingProgress progress, GError **error)
{
    g_auto(MattingMatte) matte = {0};
    if (!matting_estimate(observer, &matte, matting_progress_part(progress, 0, 0.7), error) ||
        !matting_settle_doubt(observer->stack, &matte, matting_progress_part(progress, 0.7, 0.95),
                              error) ||
        (observer->stack->job->n_plates > 1 &&
         !matting_clear_mirrors(observer->stack, matte.alpha,
                                matting_progress_part(progress, 0.95, 1), error)))
        return FALSE;
    result->alpha = g_steal_pointer(&matte.alpha);
    return even_out_fence(observer->stack, result->alpha, error);
}

/* Without a plate, the result's background is already the mosaic. */
static gboolean find_colours(const MattingObserver *observer, MattingResult *result,
                             MattingProgress progress, GError **error)
{
    const MattingShot *reference = observer->stack->shots;
    result->foreground = matting_subject_colours(observer, result->alpha,
                                                 matting_progress_part(progress, 0, 0.7), error);
    if (result->foreground && !result->background)
        result->background = matting_plate_colours(&reference->plate, reference->image,
                                                   matting_progress_part(progress, 0.7, 1), error);
    return result->foreground && result->background &&
           matting_image_fill(result->background, error);
}

static gboolean carry_to_frames(const MattingStack *stack, MattingResult *result,
                                MattingProgress progress, GError **error)
{
    result->frame_alphas = g_ptr_array_new_with_free_func((GDestroyNotify)matting_plane_free);
    g_ptr_array_set_size(result->frame_alphas, (gint)stack->job->n_frames);
    for (size_t i = 1; i < stack->count; i++) {
        const MattingShot *shot = &stack->shots[i];
        g_auto(MattingWarp) to_reference = {0};
        gpointer *alpha = &result->frame_alphas->pdata[shot->number - 1];
        if (matting_progress_report(progress, (double)i / (double)stack->count, error) &&
            matting_warp_invert(&shot->front, shot->image, &to_reference, error))
            *alpha = matting_warp_plane(&to_reference, result->alpha, shot->image, 0, error);
        if (!*alpha)
            return FALSE;
    }
    return TRUE;
}

gboolean matting_multi_image_run(const MattingJob *job, MattingResult *result, GError **error)
{
    const MattingProgress progress = job->progress;
    g_auto(MattingStack) stack = {0};
    if (!matting_stack_register(&stack, job, result, matting_progress_part(progress, 0, 0.45),
                                error))
        return FALSE;
    if (!job->n_plates) {
        result->background =
            matting_mosaic(&stack, matting_progress_part(progress, 0.45, 0.55), error);
        if (!result->background)
            return FALSE;
    }

    MattingObserver observer;
    if (!matting_observer_init(&observer, &stack, error) ||
        !find_alpha(&observer, result, matting_progress_part(progress, 0.55, 0.93), error))
        return FALSE;
    if (!matting_job_wants_colours(job))
        g_clear_pointer(&result->background, matting_image_free);
    else if (!find_colours(&observer, result, matting_progress_part(progress, 0.93, 0.98), error))
        return FALSE;
    return !matting_stack_option(&stack, MATTING_KEY_ALL_FRAMES) ||
           carry_to_frames(&stack, result, matting_progress_part(progress, 0.98, 1), error);
}

static double pixels_of(const MattingView *views, size_t count)
{
    double pixels = 0;
    for (size_t i = 0; i < count; i++)
        pixels += (double)(views[i].image->width * views[i].image->height);
    return pixels;
}

double matting_multi_image_memory(const MattingJob *job)
{
    const size_t photo = job->photo->width * job->photo->height;
    const double factor = (double)matting_shrink_factor(photo, MATTING_WORKING_PIXELS);
    const double frames = pixels_of(job->frames, job->n_frames);
    const double small =
        ((double)photo + frames + pixels_of(job->plates, job->n_plates)) / (factor * factor);

    /* Covers and corrections stay throughout; the rest is needed one step at a time. */
    const double kept = small * 2 * sizeof(float);
    const double registering = small * (sizeof(MattingPixel) + 2 * sizeof(float)) +
                               (double)photo / (factor * factor) * 16 * sizeof(float);
    const double matte = (double)photo * (sizeof(MattingPixel) + 3 * sizeof(float));
    const double estimating = (double)photo * sizeof(MattingEnergy);
    const double finishing =
        (double)photo * sizeof(MattingPixel) + matting_image_fill_memory(job->photo) +
        matting_options_get(job->options, MATTING_KEY_ALL_FRAMES) * frames * sizeof(float);
    return kept + fmax(registering, matte + fmax(fmax(estimating, finishing),
                                                 matting_polish_memory(job->photo)));
}
