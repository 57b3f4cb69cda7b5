/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plate gives the mean of B at each pixel, and the march of Bayesian matting does the rest.
 * Where the subject has the plate's colour that cannot tell, and the matting Laplacian carries the
 * edge across. */
#include "backdrop/difference.h"

#include "backdrop/difference-edge.h"
#include "backdrop/difference-trimap.h"
#include "bayesian/march.h"
#include "closed-form/polish.h"
#include "regions/fill.h"
#include "registration/plate-colours.h"

#include <glib/gi18n-lib.h>

/* The variance of α about the Laplacian's local model, and that model's ε. */
static const float MODEL_VARIANCE = 0.002f;
static const float EPSILON = 1e-6f;
/* The precision of the mask as a guess at α, at its edge and away from it. */
static const float MASK_PRECISION = 4, DEEP_PRECISION = 100;
/* The sRGB distance between F and B with which the march may overrule it there. */
static const float CONTRAST_INSIDE = 0.4f, CONTRAST_OUTSIDE = 0.3f;
/* The least error of the march's α. */
static const float MARCH_ERROR = 0.05f;
/* σ_C is given in sRGB, and the march runs in linear light: the curve's slope in the shadows. */
static const float LINEAR_PER_SRGB = 0.3f;
/* How far the march's F may be off, in sRGB. */
static const float FOREGROUND_ERROR = 0.05f;
/* The variance, in linear light, of a background that the plate does not reach. */
static const float UNSEEN_VARIANCE = 0.05f;

typedef struct {
    const MattingJob *job;
    const MattingDifference *difference;
    const MattingImage *background; /* sRGB */
    const MattingTrimap *trimap;
    const MattingPlane *depth;
    MattingCurve to_linear, to_srgb;
} Work;

static float plate_variance(const Work *work, size_t x, size_t y)
{
    const MattingNoise noise = work->difference->likeness.noise;
    const float factor = (float)work->difference->factor;
    return noise.grain +
           noise.slack * factor * factor * matting_gradient2(work->background, x, y) / 3;
}

static MattingGaussian plate_at(size_t x, size_t y, gconstpointer data)
{
    const Work *work = data;
    const MattingPixel pixel = work->background->pixels[y * work->background->width + x];
    const MattingColour mean = matting_pixel_colour(matting_curve_pixel(&work->to_linear, pixel));
    const float variance = plate_variance(work, x, y), unseen = (1 - pixel.a) * UNSEEN_VARIANCE;
    const MattingSymmetric grain = {.rr = unseen + variance * MATTING_SRGB_SLOPE2(mean.r),
                                    .gg = unseen + variance * MATTING_SRGB_SLOPE2(mean.g),
                                    .bb = unseen + variance * MATTING_SRGB_SLOPE2(mean.b)};
    const float shading = MATTING_SRGB_POWER * work->difference->likeness.shading;
    return (MattingGaussian){
        mean, matting_symmetric_add(grain, shading * shading, matting_colour_outer(mean))};
}

static gboolean march_inward(const Work *work, MattingResult *estimate, MattingProgress progress,
                             GError **error)
{
    g_autoptr(MattingImage) linear = matting_curve_image(&work->to_linear, work->job->photo, error);
    MattingMarch march = matting_march_for_job(work->job);
    march.photo = linear;
    march.trimap = work->trimap;
    march.sigma_c *= LINEAR_PER_SRGB;
    march.background = plate_at;
    march.background_data = work;
    march.wants_foreground = TRUE;
    march.wants_background = FALSE;
    march.progress = progress;
    return linear && matting_march_run(&march, estimate, error);
}

/* Blends the march's α with the mask by their precisions, and gives the weight of the blend. */
static float weigh(const Work *work, MattingResult *estimate, size_t x, size_t y)
{
    const size_t i = y * estimate->alpha->width + x;
    const Float4 front =
        matting_pixel_vector(matting_curve_pixel(&work->to_srgb, estimate->foreground->pixels[i]));
    const Float4 back = matting_pixel_vector(work->background->pixels[i]);
    const float mask = matting_plane_sample(
        work->difference->mask,
        matting_point_scale(matting_pixel_centre(x, y), 1 / (float)work->difference->factor));
    float *alpha = &estimate->alpha->values[i];

    const float variance = (1 - *alpha) * 3 * plate_variance(work, x, y) +
                           MAX(*alpha, mask) * FOREGROUND_ERROR * FOREGROUND_ERROR;
    const float contrast2 = back[3] * matting_colour_distance2(front, back);
    const float precision = contrast2 / (variance + MARCH_ERROR * MARCH_ERROR * contrast2);

    /* Away from the mask's edge, only a strong contrast may overrule the mask. A weak one is more
     * often the subject's own shading, and if it is a gap, it hardly shows. */
    const float depth = work->depth->values[i];
    const float needed = depth * (depth > 0 ? CONTRAST_INSIDE : CONTRAST_OUTSIDE);
    const float shortfall = needed * needed / (contrast2 + 1e-6f);
    const float trust = 1 / (1 + shortfall * shortfall * shortfall);
    const float own = trust * precision;
    const float masks = MASK_PRECISION + (1 - trust) * depth * depth * DEEP_PRECISION;
    *alpha = (own * *alpha + masks * mask) / (own + masks);
    return MODEL_VARIANCE * (own + masks);
}

static gboolean find_alpha(const Work *work, MattingResult *result, MattingProgress progress,
                           GError **error)
{
    const MattingImage *photo = work->job->photo;
    g_autoptr(MattingPlane) weight = matting_plane_new(photo->width, photo->height, error);
    if (!weight || !march_inward(work, result, matting_progress_part(progress, 0, 0.5), error))
        return FALSE;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < photo->height; y++)
        for (size_t x = 0; x < photo->width; x++)
            if (work->trimap->marks[y * photo->width + x] == MATTING_UNKNOWN)
                weight->values[y * photo->width + x] = weigh(work, result, x, y);
    g_clear_pointer(&result->foreground, matting_image_free);

    const MattingDifferenceEdge edge = {work->difference, photo, work->background, work->trimap,
                                        work->depth};
    return matting_polish(&(MattingPolish){photo, work->trimap, weight, EPSILON}, result->alpha,
                          matting_progress_part(progress, 0.5, 1), error) &&
           matting_difference_firm(&edge, result->alpha, error);
}

static gboolean check_inputs(const MattingJob *job, GError **error)
{
    if (job->n_plates == 1)
        return matting_check_registrable(job->photo, error) &&
               matting_check_registrable(job->plates[0].image, error);
    g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                _("There are %zu plates for one photo. Give one plate, or use multi-image matting "
                  "with a frame for each."),
                job->n_plates);
    return FALSE;
}

gboolean matting_difference_run(const MattingJob *job, MattingResult *result, GError **error)
{
    const MattingProgress progress = job->progress;
    g_auto(MattingDifference) difference = {0};
    if (!check_inputs(job, error) ||
        !matting_difference_find(&difference, job, matting_progress_part(progress, 0, 0.45), error))
        return FALSE;
    g_autoptr(MattingImage) background = matting_plate_colours(
        &difference.plate, job->photo, matting_progress_part(progress, 0.45, 0.5), error);
    if (!background || !matting_image_fill(background, error))
        return FALSE;
    g_auto(MattingDifferenceBand) band = {0};
    if (!matting_difference_band(&band, &difference, job, background, error))
        return FALSE;

    Work work = {job, &difference, background, band.trimap, .depth = band.depth};
    matting_curve_init_to_linear(&work.to_linear);
    matting_curve_init_to_srgb(&work.to_srgb);
    if (!find_alpha(&work, result, matting_progress_part(progress, 0.5, 1), error))
        return FALSE;
    if (matting_job_wants_colours(job))
        result->background = g_steal_pointer(&background);
    return TRUE;
}

double matting_difference_memory(const MattingJob *job)
{
    const double pixels = (double)(job->photo->width * job->photo->height);
    MattingMarch march = matting_march_for_job(job);
    march.trimap = NULL;
    march.wants_foreground = TRUE;
    march.wants_background = FALSE;
    const double marching = pixels * sizeof(MattingPixel) + matting_march_memory(&march);
    return pixels * (sizeof(MattingPixel) + 3 * sizeof(float) + 1) +
           fmax(marching, matting_polish_memory(job->photo));
}
