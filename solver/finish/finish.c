/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "finish/finish.h"

#include "core/copy.h"
#include "finish/edge.h"
#include "finish/specks.h"
#include "regions/fill.h"

/* A method's colour for a pixel fainter than this is mostly noise. */
static const float FAINT = 0.1f;

typedef gboolean (*TouchFunc)(const MattingJob *job, MattingPlane *alpha, MattingProgress progress,
                              GError **error);

static float amount(const MattingJob *job, MattingKey key)
{
    return (float)matting_options_get(job->options, key);
}

gboolean matting_finish_is_wanted(const MattingJob *job)
{
    for (MattingKey key = 0; key < matting_parameter_count(); key++)
        if (matting_parameter(key)->flags & MATTING_PARAMETER_FINISH && amount(job, key) != 0)
            return TRUE;
    return FALSE;
}

/* The solved matte, and two planes to work in. */
double matting_finish_memory(const MattingJob *job)
{
    const double pixels = (double)job->photo->width * (double)job->photo->height;
    return matting_finish_is_wanted(job) ? 3 * pixels * sizeof(float) : 0;
}

static gboolean shape(const MattingJob *job, MattingPlane *alpha, MattingProgress progress,
                      GError **error)
{
    const size_t specks = matting_job_count(job, MATTING_KEY_REMOVE_SPECKS);
    const size_t holes = matting_job_count(job, MATTING_KEY_FILL_HOLES);
    const float length = amount(job, MATTING_KEY_SMOOTH);
    const float shift = amount(job, MATTING_KEY_SHIFT_EDGE);
    return (specks == 0 || matting_remove_specks(alpha, specks, error)) &&
           matting_progress_report(progress, 0.15, error) &&
           (holes == 0 || matting_fill_holes(alpha, holes, error)) &&
           (length == 0 ||
            matting_edge_smooth(alpha, length, matting_progress_part(progress, 0.3, 0.8), error)) &&
           (shift == 0 ||
            matting_edge_shift(alpha, shift, matting_progress_part(progress, 0.8, 1), error));
}

static gboolean fade(const MattingJob *job, MattingPlane *alpha, MattingProgress progress,
                     GError **error)
{
    const float width = amount(job, MATTING_KEY_FEATHER);
    const float contrast = amount(job, MATTING_KEY_CONTRAST);
    if (width > 0 && !matting_edge_feather(alpha, width, error))
        return FALSE;
    if (contrast > 0)
        matting_edge_harden(alpha, contrast);
    return matting_progress_report(progress, 1, error);
}

static gboolean touch_all(const MattingJob *job, TouchFunc touch, const MattingResult *result,
                          GError **error)
{
    const size_t count = 1 + (result->frame_alphas ? result->frame_alphas->len : 0);
    for (size_t i = 0; i < count; i++) {
        MattingPlane *alpha = i ? result->frame_alphas->pdata[i - 1] : result->alpha;
        if (alpha && !touch(job, alpha, matting_progress_step(job->progress, i, count), error))
            return FALSE;
    }
    return TRUE;
}

/* What the subject has gained has the photo's colour. */
static void colour_gains(MattingImage *foreground, const MattingImage *photo,
                         const MattingPlane *before, const MattingPlane *after)
{
#pragma omp parallel for
    for (size_t i = 0; i < photo->width * photo->height; i++) {
        if (after->values[i] <= before->values[i])
            continue;
        const Float4 shot = matting_pixel_vector(photo->pixels[i]);
        const Float4 clean = matting_pixel_vector(foreground->pixels[i]);
        foreground->pixels[i] =
            matting_vector_pixel(shot + (clean - shot) * (before->values[i] / after->values[i]));
    }
}

/* A method's colours end with its matte, and a feather reaches further. */
static gboolean spread_colours(MattingImage *foreground, const MattingImage *photo,
                               const MattingPlane *alpha, GError **error)
{
#pragma omp parallel for
    for (size_t i = 0; i < photo->width * photo->height; i++)
        foreground->pixels[i].a = photo->pixels[i].a * MIN(1, alpha->values[i] / FAINT);
    return matting_image_fill(foreground, error);
}

gboolean matting_finish_shape(const MattingJob *job, MattingResult *result, GError **error)
{
    if (!matting_finish_is_wanted(job))
        return TRUE;
    if (!result->foreground)
        return touch_all(job, shape, result, error);

    g_autoptr(MattingPlane) solved = matting_plane_copy(result->alpha, error);
    if (!solved || !touch_all(job, shape, result, error))
        return FALSE;
    colour_gains(result->foreground, job->photo, solved, result->alpha);
    return amount(job, MATTING_KEY_FEATHER) == 0 ||
           spread_colours(result->foreground, job->photo, result->alpha, error);
}

gboolean matting_finish_fade(const MattingJob *job, MattingResult *result, GError **error)
{
    return !matting_finish_is_wanted(job) || touch_all(job, fade, result, error);
}
