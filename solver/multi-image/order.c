/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/order.h"

#include "core/parameters.h"
#include "multi-image/segment.h"
#include "regions/blur.h"
#include "regions/cut.h"

static const float SURE = 0.4f;
static const float EVIDENCE_BLUR = 1.5f; /* in pixels */
static const float TENSION = 1.5f;
/* Colours closer than this are the same, and those twice as far apart are different. */
static const float SAME_COLOUR = 0.05f;
/* For a colour that only one layer has. Whole votes add up alike on any number of threads. */
static const float VOTES = 100;
/* Frames count alike once they have well over this many voters. */
static const double QUORUM = 100;

/* Each of these is positive where the layers are already in the right order. */

static double votes_of_hints(const MattingTrimap *hints, const MattingPlane *mask)
{
    double votes = 0;
    for (size_t i = 0; hints && i < mask->width * mask->height; i++)
        if (hints->marks[i] != MATTING_UNKNOWN)
            votes += (hints->marks[i] == MATTING_FOREGROUND) == (mask->values[i] > 0) ? 1 : -1;
    return votes;
}

static double votes_for_larger(const MattingPlane *mask)
{
    double votes = 0;
    for (size_t i = 0; i < mask->width * mask->height; i++)
        votes += 2 * mask->values[i] - 1;
    return votes;
}

/* Where a pixel of each layer lands on the same spot of a frame, the one that the spot does not
 * show is the background's. Having no match, it is often on the wrong side of the mask, so its
 * colour says which layer that is. */
static double votes_of_occlusion(const MattingImage *reference, const MattingShot *shot,
                                 const MattingPlane *mask, const MattingPlane *likeness)
{
    const MattingHomography to_reference = matting_homography_invert(shot->back.homography);
    const float same = SAME_COLOUR * SAME_COLOUR;
    long votes = 0, voters = 0;
#pragma omp parallel for reduction(+ : votes, voters)
    for (size_t y = 0; y < mask->height; y++)
        for (size_t x = y % 2; x < mask->width; x += 2) {
            if (mask->values[y * mask->width + x] == 0)
                continue;
            const MattingPoint point = matting_pixel_centre(x, y);
            const MattingPoint spot = matting_warp_apply(&shot->front, point);
            const MattingPoint rival = matting_homography_apply(&to_reference, spot);
            const Float4 seen =
                matting_exposure_gain(&shot->exposure, matting_image_sample(shot->image, spot));
            const Float4 front = matting_pixel_vector(reference->pixels[y * mask->width + x]);
            const Float4 back = matting_image_sample(reference, rival);
            if (!matting_sample_is_solid(seen * back) || matting_plane_sample(mask, rival) > 0 ||
                matting_colour_distance2(front, back) <= 4 * same)
                continue;
            const gboolean shows_front = matting_colour_distance2(seen, front) < same;
            if (shows_front || matting_colour_distance2(seen, back) < same) {
                votes -= lrintf(matting_plane_sample(likeness, shows_front ? rival : point));
                voters++;
            }
        }
    return (double)votes / ((double)voters + QUORUM);
}

/* The same contest between pixels that are sure of their layers, which several frames make them
 * even if one hides them. It holds where a background with depth spoils the mask. */
static double votes_of_sure_pixels(const MattingImage *reference, const MattingShot *shot,
                                   const MattingPlane *evidence)
{
    const MattingHomography to_reference = matting_homography_invert(shot->back.homography);
    long votes = 0, voters = 0;
#pragma omp parallel for reduction(+ : votes, voters)
    for (size_t y = 0; y < evidence->height; y++)
        for (size_t x = y % 2; x < evidence->width; x += 2) {
            if (evidence->values[y * evidence->width + x] < SURE)
                continue;
            const MattingPoint spot = matting_warp_apply(&shot->front, matting_pixel_centre(x, y));
            const MattingPoint rival = matting_homography_apply(&to_reference, spot);
            const Float4 seen =
                matting_exposure_gain(&shot->exposure, matting_image_sample(shot->image, spot));
            const Float4 front = matting_pixel_vector(reference->pixels[y * evidence->width + x]);
            const Float4 back = matting_image_sample(reference, rival);
            if (!matting_sample_is_solid(seen * back) ||
                matting_plane_sample(evidence, rival) > -SURE ||
                matting_colour_distance2(front, back) <= 4 * SAME_COLOUR * SAME_COLOUR)
                continue;
            votes += matting_colour_distance2(seen, front) < matting_colour_distance2(seen, back)
                         ? 1
                         : -1;
            voters++;
        }
    return (double)VOTES * (double)votes / ((double)voters + QUORUM);
}

static double votes_for_order(const MattingStack *stack, const MattingPlane *evidence,
                              const MattingPlane *mask, const MattingPlane *likeness)
{
    const size_t choice = matting_job_count(stack->job, MATTING_KEY_FRONT);
    if (choice != MATTING_FRONT_AUTOMATIC)
        return choice == MATTING_FRONT_LARGER ? votes_for_larger(mask) : -votes_for_larger(mask);
    double votes = votes_of_hints(stack->hints, mask);
    if (votes != 0)
        return votes;
    for (size_t i = 1; i < stack->count; i++)
        votes += votes_of_occlusion(stack->shots[0].image, &stack->shots[i], mask, likeness) +
                 votes_of_sure_pixels(stack->shots[0].image, &stack->shots[i], evidence);
    return votes;
}

/* How far apart the layers move, in the frame where that is furthest, on average over the mask. */
static float parallax_of(const MattingStack *stack, const MattingPlane *evidence)
{
    const size_t stride = 7;
    float parallax = 0;
    for (const MattingShot *shot = stack->shots + 1; shot < stack->shots + stack->count; shot++) {
        float sum = 0, count = 1;
        for (size_t i = 0; i < evidence->width * evidence->height; i += stride) {
            if (evidence->values[i] < SURE)
                continue;
            const MattingPoint point =
                matting_pixel_centre(i % evidence->width, i / evidence->width);
            sum += matting_point_distance(matting_warp_apply(&shot->front, point),
                                          matting_warp_apply(&shot->back, point));
            count++;
        }
        parallax = MAX(parallax, sum / count);
    }
    return parallax;
}

gboolean matting_order_layers(MattingStack *stack, MattingProgress progress, GError **error)
{
    g_autoptr(MattingPlane) evidence = matting_motion_evidence(stack, error);
    if (!evidence || !matting_stack_check_parallax(stack, parallax_of(stack, evidence), error))
        return FALSE;
    const MattingImage *reference = stack->shots[0].image;
    g_autoptr(MattingPlane) mask =
        matting_cut((MattingOutline){reference, .tension = TENSION}, evidence, progress, error);
    g_autoptr(MattingPlane) likeness =
        mask ? matting_plane_new(mask->width, mask->height, error) : NULL;
    if (!likeness || !matting_add_colour_evidence(reference, evidence, VOTES, likeness, error))
        return FALSE;
    if (!matting_plane_blur(evidence, EVIDENCE_BLUR, error))
        return FALSE;
    if (votes_for_order(stack, evidence, mask, likeness) < 0)
        for (MattingShot *shot = stack->shots; shot < stack->shots + stack->count; shot++) {
            const MattingWarp front = shot->back;
            shot->back = shot->front;
            shot->front = front;
        }
    return TRUE;
}
