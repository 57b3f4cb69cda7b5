/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/segment.h"

#include "multi-image/wires.h"
#include "regions/cut.h"
#include "regions/islands.h"

/* The colour distance that grain gives, and the misregistration that is forgiven, in pixels. */
static const float NOISE = 0.025f, SLACK = 0.3f;
/* The cost of a colour that does not match at all. Nothing hides the front layer, so a mismatch
 * tells more against it than against the back one. */
static const float MISMATCH = 3, MISMATCH_BEHIND = 2.5f;
/* Parts of the subject smaller than this share of the largest are accidents. */
static const float LEAST_PART = 0.004f;
/* For a frame that shows only the background: its weight, and the mismatch that says nothing. */
static const float LONE_WEIGHT = 0.3f, LONE_EVEN_ODDS = 0.55f;
/* The odds given by a background that other frames agree on and the reference lacks; the variances
 * of theirs by which it must differ; and the cover from which a frame is no witness to it. */
static const float HIDING = 1.3f, SPREAD_MARGIN = 8, WITNESS_COVER = 0.25f;
static const float TEXTURE = 0.03f;
static const float COLOUR_WEIGHT = 0.3f, BACKGROUND_BIAS = 0.05f;
/* Where no other frame reaches, only colour speaks, and a blob is worse than a stub of wire. */
static const float UNSEEN_BIAS = 0.1f;
/* The first evidence is weak, and a tight outline would snap thin wires. */
static const float TENSION = 3, FIRST_TENSION = 1.5f;

typedef struct {
    Float4 colour;
    float variance, flatness;
    float sum, count;
    /* Sums over the frames that show the background here, of how it differs from `colour`. */
    Float4 change;
    float change2, witnesses;
} Pixel;

MATTING_INLINE Float4 colour_at(const MattingShot *shot, const MattingPoints *points, size_t i)
{
    return matting_exposure_gain(&shot->exposure,
                                 matting_image_sample(shot->image, matting_points_get(points, i)));
}

MATTING_INLINE float mismatch(Float4 seen, const Pixel *pixel)
{
    const float distance = matting_colour_distance2(seen, pixel->colour);
    return matting_sample_is_solid(seen) ? distance / (distance + 3 * pixel->variance) : NAN;
}

MATTING_INLINE void add_witness(Pixel *pixel, Float4 seen, float weight)
{
    pixel->change += weight * (seen - pixel->colour);
    pixel->change2 += weight * matting_colour_distance2(seen, pixel->colour);
    pixel->witnesses += weight;
}

/* From 0 to 1: how far the other frames agree on a background that the reference does not show.
 * That finds a wire whose shine changes as it moves. Frames that are merely out of register do not
 * agree. */
MATTING_INLINE float hidden_background(const Pixel *pixel)
{
    if (pixel->witnesses <= 1)
        return 0;
    const Float4 mean = pixel->change / pixel->witnesses;
    const float distance2 = matting_colour_dot(mean, mean);
    const float spread = (pixel->change2 - pixel->witnesses * distance2) / (pixel->witnesses - 1);
    const float share =
        distance2 / (distance2 + SPREAD_MARGIN * MAX(spread, 0) + 3 * pixel->variance);
    return share * share * MIN(pixel->witnesses - 1, 1);
}

MATTING_INLINE float verdict(const Pixel *pixel)
{
    if (pixel->count == 0)
        return -UNSEEN_BIAS;
    return pixel->sum / MAX(pixel->count, LONE_WEIGHT) + HIDING * hidden_background(pixel);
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
        const Float4 behind = colour_at(shot, &backs, i);
        const float front = mismatch(colour_at(shot, &fronts, i), pixel);
        const float back = mismatch(behind, pixel);
        if (shot->cover && !isnan(back))
            add_witness(pixel, behind, MAX(1 - covers[i] / WITNESS_COVER, 0));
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

/* The squared gradient on the flatter side of a pixel: the sky beside a wire is still flat. */
MATTING_INLINE float texture2(const MattingImage *image, size_t x, size_t y)
{
    const Float4 *at = (const Float4 *)image->pixels + y * image->width + x;
    const float left = matting_colour_distance2(*at, *(at - (x > 0)));
    const float right = matting_colour_distance2(*at, at[x + 1 < image->width]);
    const float above = matting_colour_distance2(*at, *(at - (y ? image->width : 0)));
    const float below = matting_colour_distance2(*at, at[y + 1 < image->height ? image->width : 0]);
    return MIN(left, right) + MIN(above, below);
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
            const float texture = texture2(reference, x + i, y) / (TEXTURE * TEXTURE);
            pixels[i] = (Pixel){matting_pixel_vector(reference->pixels[first + i]),
                                .variance = NOISE * NOISE + SLACK * SLACK * gradient2,
                                .flatness = 1 / (1 + texture * texture)};
        }
        const MattingPoints points = matting_points_of_row(x, y);
        for (size_t shot = 1; shot < stack->count; shot++)
            hear(&stack->shots[shot], &points, pixels, count);
        for (size_t i = 0; i < count; i++)
            if (pixels[i].colour[3] > 0)
                plane->values[first + i] = verdict(&pixels[i]);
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
    if (!matting_add_colour_evidence(reference, evidence, COLOUR_WEIGHT, evidence, error))
        return FALSE;
    for (size_t i = 0; i < evidence->width * evidence->height; i++)
        evidence->values[i] -= BACKGROUND_BIAS;
    if (stack->mask && !matting_favour_wires(stack->mask, evidence, error))
        return FALSE;
    g_clear_pointer(&stack->mask, matting_plane_free);
    const float tension = stack->shots[0].cover ? TENSION : FIRST_TENSION;
    stack->mask =
        matting_cut((MattingOutline){reference, .tension = tension}, evidence, progress, error);
    return stack->mask &&
           matting_remove_islands(stack->mask, (MattingIslands){1, LEAST_PART, NULL, stack->hints},
                                  error);
}
