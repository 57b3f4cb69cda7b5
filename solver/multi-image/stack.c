/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/stack.h"

#include <glib/gi18n-lib.h>

static const float LEAST_PARALLAX = 0.5f; /* in the photo's pixels */

static void shot_clear(MattingShot *shot)
{
    matting_pyramid_free(shot->pyramid);
    matting_warp_clear(&shot->front);
    matting_warp_clear(&shot->back);
    matting_plate_clear(&shot->plate);
    matting_plane_free(shot->cover);
}

void matting_stack_clear(MattingStack *stack)
{
    for (size_t i = 0; i < stack->count; i++)
        shot_clear(&stack->shots[i]);
    g_free(stack->shots);
    matting_trimap_free(stack->hints);
    matting_plane_free(stack->mask);
    g_clear_pointer(&stack->copies, g_ptr_array_unref);
}

gboolean matting_stack_keep(MattingStack *stack, const gboolean *keep, GError **error)
{
    const size_t before = stack->count;
    stack->count = 1;
    for (size_t i = 1; i < before; i++)
        if (keep[i]) {
            stack->shots[stack->count++] = stack->shots[i];
        } else {
            matting_result_warn(stack->result,
                                _("Frame %zu of the %zu other frames could not be registered with "
                                  "the reference, and was left out."),
                                stack->shots[i].number, stack->job->n_frames);
            shot_clear(&stack->shots[i]);
        }
    if (stack->count == 1)
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                            _("The frames could not be registered: they seem to be unrelated "
                              "pictures, or have too little detail. Use frames of one scene, "
                              "taken a small step apart."));
    return stack->count > 1;
}

gboolean matting_stack_check_parallax(const MattingStack *stack, float parallax, GError **error)
{
    if (parallax * (float)stack->factor >= LEAST_PARALLAX)
        return TRUE;
    g_set_error_literal(
        error, MATTING_ERROR, MATTING_ERROR_INPUT,
        _("The subject does not move against its background in these frames, so "
          "the two cannot be told apart. Step sideways between shots, or move the "
          "background; turning the camera is not enough. A subject that bends, and a "
          "reflection in glass, cannot be followed."));
    return FALSE;
}
