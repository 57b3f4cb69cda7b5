/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each test compares the reference with a frame where a layer's motion says to look, and again at a
 * place that should be no better than chance. */
#include "multi-image/fit.h"

#include "multi-image/wires.h"
#include "registration/noise.h"

#include <glib/gi18n-lib.h>

enum {
    PROBES = 10000
};

/* In small pixels: the radii of a colour that is compared and of the ring around a detail, the way
 * to a place of chance, and the least slide that shows a soft edge. */
static const float SPOT = 1, RING = 2.5f, ASIDE = 8, LEAST_PARALLAX = 3;
/* The colour distance that grain gives. */
static const float NOISE = 0.03f;
/* A layer does not fit if, even in its best frame, it has this share of chance's mismatch. */
static const float MOST_MISFIT = 0.65f;
/* The detail of the background that moves with the subject, beside that which stays with it. */
static const float MOST_REFLECTED = 0.25f;
/* Sums below this say little. */
static const float QUORUM = 5;

typedef struct {
    float found, chance;
} Sums;

typedef struct {
    Sums front[MATTING_MAX_SHOTS], back[MATTING_MAX_SHOTS]; /* of mismatches */
    Sums reflected;                                         /* of agreements in detail */
    float unreflected;
    float on_subject, slide; /* the probes there, and the sum of their furthest slides */
} Fit;

/* Grass and leaves never match pixel for pixel. */
static Float4 mean_around(const MattingShot *shot, MattingPoint point, float radius)
{
    Float4 sum = {0};
    for (size_t corner = 0; corner < 4; corner++)
        sum += matting_image_sample(shot->image,
                                    (MattingPoint){point.x + (corner % 2 ? radius : -radius),
                                                   point.y + (corner > 1 ? radius : -radius)});
    return matting_exposure_gain(&shot->exposure, sum / 4);
}

static float mismatch_at(const MattingShot *shot, MattingPoint point, Float4 colour)
{
    const Float4 seen = mean_around(shot, point, SPOT);
    const float distance = sqrtf(matting_colour_distance2(seen, colour));
    return matting_sample_is_solid(seen) ? MAX(distance - NOISE, 0) / (distance + 4 * NOISE) : NAN;
}

static void compare(Sums *sums, const MattingShot *shot, MattingPoint spot, Float4 colour,
                    float angle)
{
    const MattingPoint aside = {spot.x + ASIDE * cosf(angle), spot.y + ASIDE * sinf(angle)};
    const float found = mismatch_at(shot, spot, colour), chance = mismatch_at(shot, aside, colour);
    if (!isnan(found + chance))
        *sums = (Sums){sums->found + found, sums->chance + chance};
}

static Float4 detail_at(const MattingShot *shot, MattingPoint point)
{
    const Float4 ring = mean_around(shot, point, RING);
    return mean_around(shot, point, SPOT / 2) - ring + (matting_sample_is_solid(ring) ? 0 : NAN);
}

static float agreement(Float4 u, Float4 v)
{
    return matting_colour_dot(u, v) /
           (matting_colour_dot(u, u) + matting_colour_dot(v, v) + NOISE * NOISE);
}

/* Glass adds its picture everywhere, so the background too has detail that moves with it. A long
 * edge agrees with itself as well, but just as much on the opposite side. */
static void look_for_reflection(Fit *fit, const MattingShot *shot, Float4 detail,
                                MattingPoint front, MattingPoint back)
{
    const MattingPoint opposite = {2 * back.x - front.x, 2 * back.y - front.y};
    const float found = agreement(detail, detail_at(shot, front));
    const float chance = agreement(detail, detail_at(shot, opposite));
    const float own = agreement(detail, detail_at(shot, back));
    if (isnan(found + chance + own))
        return;
    fit->reflected = (Sums){fit->reflected.found + found, fit->reflected.chance + chance};
    fit->unreflected += own;
}

static void probe(const MattingStack *stack, size_t n, Fit *fit)
{
    const MattingShot *reference = stack->shots;
    const size_t width = stack->mask->width;
    const size_t x = matting_sample_column(n, width), y = n * stack->mask->height / PROBES;
    const MattingPoint point = matting_pixel_centre(x, y);
    const Float4 colour = mean_around(reference, point, SPOT), detail = detail_at(reference, point);
    const gboolean is_subject = stack->mask->values[y * width + x] > 0;
    const gboolean is_background =
        !stack->job->n_plates && reference->cover->values[y * width + x] == 0;
    float slide = 0;
    for (size_t i = 1; i < stack->count && matting_sample_is_solid(colour); i++) {
        const MattingShot *shot = &stack->shots[i];
        const MattingPoint front = matting_warp_apply(&shot->front, point);
        const MattingPoint back = matting_warp_apply(&shot->back, point);
        slide = MAX(slide, matting_point_distance(front, back));
        if (is_subject)
            compare(&fit->front[i], shot, front, colour, (float)n);
        if (is_background)
            look_for_reflection(fit, shot, detail, front, back);
        if (is_background && matting_plane_sample(shot->cover, back) == 0)
            compare(&fit->back[i], shot, back, colour, (float)n);
    }
    fit->on_subject += (float)is_subject;
    fit->slide += is_subject ? slide : 0;
}

static gboolean fits(const Sums *mismatches, size_t n_shots)
{
    for (size_t i = 1; i < n_shots; i++)
        if (mismatches[i].found < MOST_MISFIT * (mismatches[i].chance + QUORUM))
            return TRUE;
    return FALSE;
}

static const char *find_misfit(const MattingStack *stack, const Fit *fit)
{
    if (!fits(fit->front, stack->count) || !fits(fit->back, stack->count))
        return _("The frames do not show one rigid subject before one background: something bends "
                 "or moves by itself. The matte is likely to be wrong. Use frames in which the "
                 "subject keeps its shape, or one frame with the automatic method.");
    if (stack->job->n_plates)
        return NULL;
    if (fit->reflected.found - fit->reflected.chance > MOST_REFLECTED * (fit->unreflected + QUORUM))
        return _("The front layer seems to be a reflection, or see-through all over. Only a "
                 "subject that hides its background can be cut out, so the matte is likely to be "
                 "wrong.");
    if (fit->slide <= MAX(LEAST_PARALLAX, matting_wire_thickness(stack->mask)) * fit->on_subject)
        return _("The subject moves too little against its background, so the matte is rough and "
                 "what lies behind it is guessed. Step further sideways between shots.");
    return NULL;
}

/* Before several plates the subject is glass, and looks different in each view. */
void matting_stack_warn_of_misfit(const MattingStack *stack)
{
    if (stack->job->n_plates > 1)
        return;
    Fit fit = {0};
    for (size_t n = 0; n < PROBES; n++)
        probe(stack, n, &fit);
    const char *misfit = find_misfit(stack, &fit);
    if (misfit)
        matting_result_warn(stack->result, "%s", misfit);
}
