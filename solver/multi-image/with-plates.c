/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each view is laid over its plate, and what differs is the subject. The subject is then followed
 * from view to view, by its own detail alone. */
#include "multi-image/with-plates.h"

#include "multi-image/drift.h"
#include "multi-image/follow.h"
#include "regions/cut.h"
#include "registration/layers.h"
#include "registration/unlike.h"

#include <glib/gi18n-lib.h>

static const float TENSION = 3;
static const float MARGIN = 3;
/* A plate whose light is steadier than this is not relit, which would eat into faint smoke. */
static const float STEADY_LIGHT = 0.007f;
/* Of the subject's detail, the share that must be found again for its motion to be believed; and
 * of the best frame's share, what another needs in order to stay. */
static const float LEAST_SUPPORT = 0.1f, LEAST_OF_BEST = 0.2f;
/* Plates must be this far apart in colour over this share of the picture. */
static const float LEAST_CHANGE = 0.05f, LEAST_CHANGED_SHARE = 0.02f;

/* Sets the shot's cover to its subject, generously. */
static gboolean lay_over_plate(MattingShot *shot, guint32 seed, MattingProgress progress,
                               GError **error)
{
    if (!matting_plate_find(&shot->plate, shot->image, seed,
                            matting_progress_part(progress, 0, 0.5), error))
        return FALSE;
    MattingLikeness likeness = {0};
    g_autoptr(MattingPlane) evidence =
        matting_unlike_plate(shot->image, &shot->plate, &likeness, error);
    g_autoptr(MattingPlane) subject =
        evidence ? matting_cut((MattingOutline){shot->image, .tension = TENSION}, evidence,
                               matting_progress_part(progress, 0.5, 0.7), error)
                 : NULL;
    shot->cover = subject ? matting_mask_grow(subject, MARGIN, error) : NULL;
    return shot->cover && matting_plate_refine(&shot->plate, shot->image, shot->cover, error) &&
           (likeness.shading < STEADY_LIGHT ||
            matting_plate_relight(&shot->plate, shot->image, shot->cover, error));
}

static gboolean lay_over_plates(MattingStack *stack, MattingProgress progress, GError **error)
{
    gboolean keep[MATTING_MAX_SHOTS];
    for (size_t i = 0; i < stack->count; i++) {
        g_autoptr(GError) failure = NULL;
        keep[i] = lay_over_plate(&stack->shots[i], matting_stack_seed(stack),
                                 matting_progress_step(progress, i, stack->count), &failure);
        const gboolean dispensable = i > 0 && stack->count > 2;
        if (!keep[i] && !(dispensable && failure->code == MATTING_ERROR_INPUT)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return FALSE;
        }
    }
    return matting_stack_keep(stack, keep, error);
}

/* A subject with too little detail to follow, such as smoke, is taken to stand still. */
static gboolean find_subject(MattingStack *stack, gboolean *found, MattingProgress progress,
                             GError **error)
{
    const MattingLayerSearch search = {stack->shots[0].pyramid, stack->shots[0].cover,
                                       .n_layers = 1, .seed = matting_stack_seed(stack),
                                       .progress = progress};
    g_autofree MattingTrack *tracks = matting_stack_find_layers(stack, &search, error);
    if (!tracks)
        return FALSE;
    float best = 0;
    for (size_t i = 1; i < stack->count; i++)
        best = MAX(best, tracks[i].support[0]);
    *found = best >= LEAST_SUPPORT;

    gboolean keep[MATTING_MAX_SHOTS];
    for (size_t i = 1; i < stack->count; i++) {
        keep[i] = !*found || tracks[i].support[0] >= LEAST_OF_BEST * best;
        if (*found)
            stack->shots[i].front.homography = tracks[i].motion[0];
    }
    return matting_stack_keep(stack, keep, error);
}

/* The subject is whatever differs from the plate, on average over the views. */
static gboolean find_mask(MattingStack *stack, MattingProgress progress, GError **error)
{
    const MattingImage *reference = stack->shots[0].image;
    g_autoptr(MattingPlane) sum = matting_plane_new(reference->width, reference->height, error);
    for (const MattingShot *shot = stack->shots; sum && shot < stack->shots + stack->count;
         shot++) {
        MattingLikeness likeness = {0};
        g_autoptr(MattingPlane) own =
            matting_unlike_plate(shot->image, &shot->plate, &likeness, error);
        g_autoptr(MattingPlane) evidence =
            own ? matting_warp_plane(&shot->front, own, reference, 0, error) : NULL;
        if (!evidence || !matting_progress_report(progress, 0, error))
            return FALSE;
        stack->shading = MAX(stack->shading, likeness.shading);
        for (size_t i = 0; i < sum->width * sum->height; i++)
            sum->values[i] += evidence->values[i] / (float)stack->count;
    }
    if (!sum)
        return FALSE;
    matting_add_hint_evidence(stack->hints, sum);
    g_clear_pointer(&stack->mask, matting_plane_free);
    stack->mask =
        matting_cut((MattingOutline){reference, .tension = TENSION / 2}, sum, progress, error);
    return stack->mask != NULL;
}

/* The furthest that the plate slides behind any of four points around the middle. */
static float parallax_of(const MattingStack *stack)
{
    const MattingShot *reference = stack->shots;
    float parallax = 0;
    for (const MattingShot *shot = reference + 1; shot < reference + stack->count; shot++)
        for (size_t corner = 0; corner < 4; corner++) {
            const MattingPoint point =
                matting_pixel_centre((corner % 2 + 1) * reference->image->width / 3,
                                     (corner / 2 + 1) * reference->image->height / 3);
            const float slide = matting_point_distance(
                matting_warp_apply(&reference->plate.warp, point),
                matting_warp_apply(&shot->plate.warp, matting_warp_apply(&shot->front, point)));
            parallax = MAX(parallax, slide);
        }
    return parallax;
}

/* The background behind some pixels of the reference's subject, in one shot. */
static void read_background(const MattingShot *shot, size_t x, size_t y,
                            Float4 colours[MATTING_POINTS])
{
    const MattingPoints row = matting_points_of_row(x, y);
    const MattingPoints spots = matting_warp_points(&shot->front, &row);
    matting_plate_sample(&shot->plate, shot->image, &spots, colours);
    for (size_t i = 0; i < MATTING_POINTS; i++)
        colours[i] = matting_exposure_gain(&shot->exposure, colours[i]);
}

/* The share of the picture in which a shot's background is not the reference's. */
static float changed_share(const MattingShot *reference, const MattingShot *shot)
{
    const size_t stride = 8;
    size_t changed = 0, count = 0;
    for (size_t y = 0; y < reference->image->height; y += stride)
        for (size_t x = 0; x < reference->image->width; x += MATTING_POINTS) {
            Float4 here[MATTING_POINTS], there[MATTING_POINTS];
            read_background(reference, x, y, here);
            read_background(shot, x, y, there);
            for (size_t i = 0; i < MATTING_POINTS; i++, count++)
                changed +=
                    matting_sample_is_solid(here[i] * there[i]) &&
                    matting_colour_distance2(here[i], there[i]) > LEAST_CHANGE * LEAST_CHANGE;
        }
    return (float)changed / (float)count;
}

static gboolean check_plates_differ(const MattingStack *stack, GError **error)
{
    for (size_t i = 1; i < stack->count; i++)
        if (changed_share(stack->shots, &stack->shots[i]) >= LEAST_CHANGED_SHARE)
            return TRUE;
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("The plates all show the same background, so the subject cannot be told "
                          "from it. Shoot the subject before backgrounds of different colours."));
    return FALSE;
}

gboolean matting_register_with_plates(MattingStack *stack, MattingProgress progress, GError **error)
{
    gboolean found = FALSE;
    return lay_over_plates(stack, matting_progress_part(progress, 0, 0.5), error) &&
           find_subject(stack, &found, matting_progress_part(progress, 0.5, 0.65), error) &&
           find_mask(stack, matting_progress_part(progress, 0.65, 0.75), error) &&
           (!found ||
            matting_follow_subject(stack, matting_progress_part(progress, 0.75, 1), error)) &&
           matting_match_drift(stack, error) &&
           (stack->job->n_plates > 1
                ? check_plates_differ(stack, error)
                : matting_stack_check_parallax(stack, parallax_of(stack), error));
}
