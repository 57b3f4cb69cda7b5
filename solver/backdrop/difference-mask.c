/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/difference-mask.h"

#include "core/shrink.h"
#include "regions/cut.h"
#include "regions/islands.h"
#include "registration/plate-colours.h"

#include <glib/gi18n-lib.h>

enum {
    ROUNDS = 3
};

static const float TENSION = 4.5f;
static const float COLOUR_WEIGHT = 0.25f;
/* Changes in the sRGB value, as fractions, and the share of such a change that may be a tint. */
static const float DEEPEST_SHADOW = 0.7f;
static const float BRIGHTEST_GLOW = 0.3f;
static const float SHADE_TINT = 0.3f;
static const float EVEN_ODDS = 12; /* a squared distance, in variances */
static const float SLIP_EVIDENCE = 0.5f;
static const float PLAIN_EVIDENCE = 1.5f;
static const float MARGIN = 4;
/* Shares of the largest part of the subject: smaller parts, and smaller holes, are accidents. */
static const float LEAST_PART = 0.01f, LEAST_HOLE = 0.0002f;

typedef struct {
    const MattingImage *photo;
    const MattingTrimap *hints;
    float given_grain; /* 0 to measure it */
} Small;

/* How well a shadow or a glow explains the colour, from 0 to 1. It may tint a little. */
static float shade_likeness(Float4 colour, Float4 behind, float grain)
{
    const Float4 light = behind + MATTING_SRGB_OFFSET, change = colour - behind;
    const float length2 = matting_colour_dot(light, light);
    const float shade = matting_colour_dot(change, light) / length2;
    const float tint2 = matting_colour_distance2(change, shade * light) /
                        (EVEN_ODDS * grain + SHADE_TINT * SHADE_TINT * shade * shade * length2);
    const float depth = shade < 0 ? shade / DEEPEST_SHADOW : shade / BRIGHTEST_GLOW;
    const float misfit = tint2 + depth * depth;
    return 1 / (1 + misfit * misfit * misfit);
}

/* The same for a plate that is a pixel off: the colour must lie among those nearby. */
static float slip_likeness(const MattingImage *plate, size_t x, size_t y, Float4 colour,
                           float grain)
{
    const Float4 *at = (const Float4 *)plate->pixels + y * plate->width + x;
    const Float4 around[] = {*(at - (x > 0)), at[x + 1 < plate->width],
                             *(at - (y ? plate->width : 0)),
                             at[y + 1 < plate->height ? plate->width : 0]};
    float least = INFINITY;
    for (size_t n = 0; n < G_N_ELEMENTS(around); n++) {
        const Float4 step = around[n] - *at;
        const float along = matting_clamp_unit(matting_colour_dot(colour - *at, step) /
                                               (matting_colour_dot(step, step) + grain));
        least = MIN(least, matting_colour_distance2(colour, *at + along * step));
    }
    const float misfit = least / (EVEN_ODDS * grain);
    return 1 / (1 + misfit * misfit);
}

/* A difference that has another explanation says next to nothing, and the outline decides: a
 * subject has sharp edges of its own, and a shadow has none. */
static void excuse(const MattingImage *photo, const MattingImage *plate, MattingLikeness likeness,
                   MattingPlane *evidence)
{
    const float grain = likeness.noise.grain;
#pragma omp parallel for
    for (size_t y = 0; y < photo->height; y++)
        for (size_t x = 0, i = y * photo->width; x < photo->width; x++, i++) {
            if (evidence->values[i] <= 0)
                continue;
            const Float4 colour = matting_pixel_vector(photo->pixels[i]);
            const float shade =
                shade_likeness(colour, matting_pixel_vector(plate->pixels[i]), grain);
            const float slip = slip_likeness(plate, x, y, colour, grain);
            evidence->values[i] =
                evidence->values[i] * (1 - MAX(shade, slip)) - SLIP_EVIDENCE * slip;
        }
}

static gboolean cut_subject(MattingDifference *difference, const Small *small,
                            MattingProgress progress, GError **error)
{
    difference->likeness = (MattingLikeness){.noise.grain = small->given_grain};
    g_autoptr(MattingPlane) evidence =
        matting_unlike_plate(small->photo, &difference->plate, &difference->likeness, error);
    g_autoptr(MattingImage) plate =
        evidence
            ? matting_plate_colours(&difference->plate, small->photo, (MattingProgress){0}, error)
            : NULL;
    if (!plate)
        return FALSE;
    excuse(small->photo, plate, difference->likeness, evidence);
    if (!matting_add_colour_evidence(small->photo, evidence, COLOUR_WEIGHT, evidence, error))
        return FALSE;
    matting_add_hint_evidence(small->hints, evidence);
    matting_plane_free(difference->mask);
    difference->mask =
        matting_cut((MattingOutline){small->photo, plate, TENSION}, evidence, progress, error);

    /* A part is weighed by the plain differences in it, of which a reflection has few. */
    MattingPlane *plain = evidence;
    for (size_t i = 0; i < plain->width * plain->height; i++)
        plain->values[i] = matting_clamp_unit(plain->values[i] - PLAIN_EVIDENCE);
    return difference->mask &&
           matting_remove_islands(difference->mask,
                                  (MattingIslands){1, LEAST_PART, plain, small->hints}, error) &&
           matting_remove_islands(difference->mask,
                                  (MattingIslands){0, LEAST_HOLE, NULL, small->hints}, error);
}

/* Each round takes more of the subject's shadow into the plate. */
static gboolean refit_plate(MattingDifference *difference, const Small *small, size_t round,
                            GError **error)
{
    g_autoptr(MattingPlane) subject = matting_mask_grow(difference->mask, MARGIN, error);
    return subject &&
           (round > 1 || matting_plate_refine(&difference->plate, small->photo, subject, error)) &&
           matting_plate_relight(&difference->plate, small->photo, subject, error);
}

static gboolean check_subject(const MattingPlane *mask, GError **error)
{
    for (size_t i = 0; i < mask->width * mask->height; i++)
        if (mask->values[i] > 0)
            return TRUE;
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("The photo and the plate show the same thing, so there is no subject to "
                          "cut out. Use a plate without the subject, or lower the plate noise."));
    return FALSE;
}

gboolean matting_difference_find(MattingDifference *difference, const MattingJob *job,
                                 MattingProgress progress, GError **error)
{
    const size_t factor =
        matting_shrink_factor(job->photo->width * job->photo->height, MATTING_WORKING_PIXELS);
    g_autoptr(MattingImage) photo = matting_image_shrink(job->photo, factor, error);
    g_autoptr(MattingImage) plate =
        photo ? matting_image_shrink(job->plates[0].image, factor, error) : NULL;
    g_autoptr(MattingTrimap) hints =
        plate && job->trimap ? matting_trimap_shrink(job->trimap, factor, error) : NULL;
    if (!plate || (job->trimap && !hints))
        return FALSE;

    const float sigma = (float)matting_options_get(job->options, MATTING_KEY_PLATE_SIGMA);
    const Small small = {photo, hints, sigma * sigma};
    difference->factor = factor;
    difference->plate = (MattingPlate){
        .image = plate,
        .warp.homography = matting_view_offset((MattingView){0}, job->plates[0], factor),
        .is_pinned = !matting_job_count(job, MATTING_KEY_ALIGN_PLATE),
        .may_bend = TRUE,
    };
    if (!matting_plate_find(&difference->plate, photo, 0, matting_progress_part(progress, 0, 0.2),
                            error))
        return FALSE;
    progress = matting_progress_part(progress, 0.2, 1);
    for (size_t round = 0; round < ROUNDS; round++)
        if ((round > 0 && !refit_plate(difference, &small, round, error)) ||
            !cut_subject(difference, &small, matting_progress_step(progress, round, ROUNDS), error))
            return FALSE;

    difference->plate.image = job->plates[0].image;
    matting_warp_scale(&difference->plate.warp, (float)factor);
    return check_subject(difference->mask, error);
}

void matting_difference_clear(MattingDifference *difference)
{
    matting_plate_clear(&difference->plate);
    matting_plane_free(difference->mask);
}
