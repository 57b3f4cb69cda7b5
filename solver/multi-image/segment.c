/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/segment.h"

#include "multi-image/cut.h"

/* The colour distance that grain gives, and the misregistration that is forgiven, in pixels. */
static const float NOISE = 0.025f, SLACK = 0.3f;
/* The cost of a colour that does not match at all. Nothing hides the front layer, so a mismatch
 * tells more against it than against the back one. */
static const float MISMATCH = 3, MISMATCH_BEHIND = 2.5f;
static const float TEXTURE = 0.03f;
static const float COLOUR_WEIGHT = 0.3f, BACKGROUND_BIAS = 0.05f, TENSION = 1.5f;

MATTING_INLINE float mismatch(const MattingShot *shot, MattingPoint point, Float4 colour,
                              float variance)
{
    const Float4 seen = matting_image_sample(shot->image, point);
    const float distance =
        matting_colour_distance2(matting_exposure_gain(&shot->exposure, seen), colour);
    return matting_sample_is_solid(seen) ? distance / (distance + 3 * variance) : NAN;
}

MATTING_INLINE float evidence_at(const MattingStack *stack, size_t x, size_t y)
{
    const MattingImage *reference = stack->shots[0].image;
    const Float4 colour = matting_pixel_vector(reference->pixels[y * reference->width + x]);
    const MattingPoint point = matting_pixel_centre(x, y);
    const float gradient2 = matting_gradient2(reference, x, y);
    const float variance = NOISE * NOISE + SLACK * SLACK * gradient2;
    const float textured = gradient2 / (gradient2 + TEXTURE * TEXTURE);

    float sum = 0, count = 0;
    for (const MattingShot *shot = stack->shots + 1; shot < stack->shots + stack->count; shot++) {
        const MattingPoint behind = matting_warp_apply(&shot->back, point);
        const float front =
            mismatch(shot, matting_warp_apply(&shot->front, point), colour, variance);
        const float back = mismatch(shot, behind, colour, variance);
        if (isnan(front + back))
            continue;
        /* A flat patch of the background matches along the front's motion too, and must not be
         * taken for the subject just because the subject passes over it. */
        float odds = (shot->cover ? MISMATCH_BEHIND : MISMATCH) * back - MISMATCH * front;
        const float doubt = shot->cover ? matting_plane_sample(shot->cover, behind) : 1;
        if (odds > 0 || !shot->cover)
            odds *= 1 - doubt * (1 - textured);
        sum += odds;
        count++;
    }
    return count > 0 && colour[3] > 0 ? sum / count : 0;
}

MATTING_VECTORISED static void evidence_row(const MattingStack *stack, size_t y,
                                            MattingPlane *plane)
{
    for (size_t x = 0; x < plane->width; x++)
        plane->values[y * plane->width + x] = evidence_at(stack, x, y);
}

MattingPlane *matting_motion_evidence(const MattingStack *stack, GError **error)
{
    const MattingImage *reference = stack->shots[0].image;
    MattingPlane *evidence = matting_plane_new(reference->width, reference->height, error);
    if (!evidence)
        return NULL;
#pragma omp parallel for schedule(dynamic, 8)
    for (size_t y = 0; y < evidence->height; y++)
        evidence_row(stack, y, evidence);
    return evidence;
}

gboolean matting_segment(MattingStack *stack, MattingProgress progress, GError **error)
{
    const MattingImage *reference = stack->shots[0].image;
    g_autoptr(MattingPlane) evidence = matting_motion_evidence(stack, error);
    if (!evidence || !matting_progress_report(progress, 0, error))
        return FALSE;
    matting_add_hint_evidence(stack->hints, evidence);
    if (!matting_add_colour_evidence(reference, evidence, COLOUR_WEIGHT, error))
        return FALSE;
    for (size_t i = 0; i < evidence->width * evidence->height; i++)
        evidence->values[i] -= BACKGROUND_BIAS;
    g_clear_pointer(&stack->mask, matting_plane_free);
    stack->mask = matting_cut(reference, evidence, TENSION, progress, error);
    return stack->mask != NULL;
}
