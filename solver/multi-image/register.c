/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/register.h"

#include "core/shrink.h"
#include "multi-image/fit.h"
#include "multi-image/with-plates.h"
#include "multi-image/without-plate.h"

#include <glib/gi18n-lib.h>

static gboolean check_counts(const MattingJob *job, GError **error)
{
    const size_t n_views = job->n_frames + 1;
    if (n_views == 1)
        g_set_error_literal(
            error, MATTING_ERROR, MATTING_ERROR_INPUT,
            _("Multi-image matting needs at least two frames, and there is only "
              "one. Add more frames, or use the screen method with a clean plate."));
    else if (n_views > MATTING_MAX_SHOTS)
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                    _("There are %zu frames, and the limit is %d. Five to ten are enough."),
                    n_views, MATTING_MAX_SHOTS);
    else if (job->n_plates > 1 && job->n_plates != n_views)
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                    _("There are %zu plates for %zu views. Give no plate, one plate for all the "
                      "views, or one for each view, the reference's first."),
                    job->n_plates, n_views);
    else
        return TRUE;
    return FALSE;
}

static const MattingImage *small_copy(MattingStack *stack, const MattingImage *image,
                                      GError **error)
{
    if (!matting_check_registrable(image, error))
        return NULL;
    if (stack->factor == 1)
        return image;
    MattingImage *copy = matting_image_shrink(image, stack->factor, error);
    g_ptr_array_add(stack->copies, copy);
    return copy;
}

static gboolean add_shot(MattingStack *stack, MattingView view, GError **error)
{
    MattingShot *shot = &stack->shots[stack->count];
    *shot = (MattingShot){.number = stack->count++, .view = view};
    shot->front.homography = matting_view_offset(stack->shots[0].view, view, stack->factor);
    shot->back.homography = shot->front.homography;
    shot->image = small_copy(stack, view.image, error);
    shot->pyramid = shot->image ? matting_pyramid_new(shot->image, NULL, error) : NULL;
    if (!shot->pyramid || !stack->job->n_plates)
        return shot->pyramid != NULL;

    const MattingView plate = matting_stack_plate_view(stack, shot);
    const gboolean is_shared = shot->number >= stack->job->n_plates;
    shot->plate = (MattingPlate){
        .image = is_shared ? stack->shots[0].plate.image : small_copy(stack, plate.image, error),
        .warp.homography = matting_view_offset(view, plate, stack->factor),
        .is_pinned = !is_shared && !matting_stack_option(stack, MATTING_KEY_ALIGN_PLATE),
        .may_bend = matting_stack_option(stack, MATTING_KEY_LOCAL_CORRECTION),
    };
    return shot->plate.image != NULL;
}

static void enlarge(MattingStack *stack)
{
    stack->scale = (float)stack->factor;
    for (MattingShot *shot = stack->shots; shot < stack->shots + stack->count; shot++) {
        shot->image = shot->view.image;
        shot->plate.image =
            stack->job->n_plates ? matting_stack_plate_view(stack, shot).image : NULL;
        matting_warp_scale(&shot->front, stack->scale);
        matting_warp_scale(&shot->back, stack->scale);
        matting_warp_scale(&shot->plate.warp, stack->scale);
        g_clear_pointer(&shot->pyramid, matting_pyramid_free);
    }
    g_ptr_array_set_size(stack->copies, 0);
}

gboolean matting_stack_register(MattingStack *stack, const MattingJob *job, MattingResult *result,
                                MattingProgress progress, GError **error)
{
    if (!check_counts(job, error))
        return FALSE;
    const MattingImage *photo = job->photo;
    *stack = (MattingStack){
        .job = job,
        .result = result,
        .shots = g_new(MattingShot, job->n_frames + 1),
        .factor = matting_shrink_factor(photo->width * photo->height, MATTING_WORKING_PIXELS),
        .scale = 1,
        .copies = g_ptr_array_new_with_free_func((GDestroyNotify)matting_image_free),
    };
    if (job->trimap && !(stack->hints = matting_trimap_shrink(job->trimap, stack->factor, error)))
        return FALSE;

    const double copying = 0.05;
    for (size_t i = 0; i <= job->n_frames; i++)
        if (!add_shot(stack, i ? job->frames[i - 1] : (MattingView){photo, 0, 0}, error) ||
            !matting_progress_report(progress, copying * (double)i / (double)job->n_frames, error))
            return FALSE;
    progress = matting_progress_part(progress, copying, 1);
    if (!(job->n_plates ? matting_register_with_plates(stack, progress, error)
                        : matting_register_without_plate(stack, progress, error)))
        return FALSE;
    matting_stack_warn_of_misfit(stack);
    enlarge(stack);
    return TRUE;
}
