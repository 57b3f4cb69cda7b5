/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/segment.h"

#include "multi-image/cut.h"
#include "multi-image/islands.h"

/* The colour distance that grain gives, and the misregistration that is forgiven, in pixels. */
static const float NOISE = 0.025f, SLACK = 0.3f;
/* The cost of a colour that does not match at all. Nothing hides the front layer, so a mismatch
 * tells more against it than against the back one. */
static const float MISMATCH = 3, MISMATCH_BEHIND = 2.5f;
/* Parts of the subject smaller than this share of the largest are accidents. */
static const float LEAST_PART = 0.002f;
/* For a frame that shows only the background: its weight, and the mismatch that says nothing. */
static const float LONE_WEIGHT = 0.3f, LONE_EVEN_ODDS = 0.55f;
static const float TEXTURE = 0.03f;
static const float COLOUR_WEIGHT = 0.3f, BACKGROUND_BIAS = 0.05f;
/* The first evidence is weak, and a tight outline would snap thin wires. */
static const float TENSION = 3, FIRST_TENSION = 1.5f;

typedef struct {
    Float4 colour;
    float variance, flatness;
    float sum, count;
} Pixel;

MATTING_INLINE float mismatch(const MattingShot *shot, MattingPoint point, const Pixel *pixel)
{
    const Float4 seen = matting_image_sample(shot->image, point);
    const float distance =
        matting_colour_distance2(matting_exposure_gain(&shot->exposure, seen), pixel->colour);
    return matting_sample_is_solid(seen) ? distance / (distance + 3 * pixel->variance) : NAN;
}

/* Adds one shot's say on some pixels of a row. */
MATTING_INLINE void hear(const MattingShot *shot, const MattingPoints *points, Pixel *pixels,
                         size_t count)
{
    const MattingPoints fronts = matting_warp_points(&shot->front, points);
    const MattingPoints backs = matting_warp_points(&shot->back, points);
    float covers[MATTING_POINTS];
    if (shot->cover)
        matting_plane_sample_points(shot->cover, &backs, 1, 1, covers);
    for (size_t i = 0; i < count; i++) {
        Pixel *pixel = &pixels[i];
        const float front = mismatch(shot, matting_points_get(&fronts, i), pixel);
        const float back = mismatch(shot, matting_points_get(&backs, i), pixel);
        if (isnan(front) && !isnan(back) && shot->cover) {
            /* The subject has left the frame here, but the background can still speak. */
            const float weight = LONE_WEIGHT * (1 - covers[i]);
            pixel->sum += weight * MISMATCH * (back - LONE_EVEN_ODDS);
            pixel->count += weight;
        }
        if (isnan(front + back))
            continue;
        /* A flat patch of the background matches along the front's motion too, and must not be
         * taken for the subject just because the subject passes over it. */
        const float odds = (shot->cover ? MISMATCH_BEHIND : MISMATCH) * back - MISMATCH * front;
        const float doubt = !shot->cover ? 1 : covers[i] * (float)(odds > 0);
        pixel->sum += odds * (1 - doubt * pixel->flatness);
        pixel->count++;
    }
}

MATTING_VECTORISED static void evidence_row(const MattingStack *stack, size_t y,
                                            MattingPlane *plane)
{
    const MattingImage *reference = stack->shots[0].image;
    for (size_t x = 0; x < plane->width; x += MATTING_POINTS) {
        const size_t count = MIN(MATTING_POINTS, plane->width - x), first = y * plane->width + x;
        Pixel pixels[MATTING_POINTS];
        for (size_t i = 0; i < count; i++) {
            const float gradient2 = matting_gradient2(reference, x + i, y);
            pixels[i] = (Pixel){matting_pixel_vector(reference->pixels[first + i]),
                                .variance = NOISE * NOISE + SLACK * SLACK * gradient2,
                                .flatness = 1 / (1 + gradient2 / (TEXTURE * TEXTURE))};
        }
        const MattingPoints points = matting_points_of_row(x, y);
        for (size_t shot = 1; shot < stack->count; shot++)
            hear(&stack->shots[shot], &points, pixels, count);
        for (size_t i = 0; i < count; i++)
            if (pixels[i].colour[3] > 0)
                plane->values[first + i] = pixels[i].sum / MAX(pixels[i].count, LONE_WEIGHT);
    }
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
    const float tension = stack->shots[0].cover ? TENSION : FIRST_TENSION;
    stack->mask =
        matting_cut((MattingOutline){reference, .tension = tension}, evidence, progress, error);
    return stack->mask &&
           matting_remove_islands(stack->mask, (MattingIslands){1, LEAST_PART, NULL, stack->hints},
                                  error);
}
