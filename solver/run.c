/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pipeline: hints, locate and band (trimap.c), the method, finish, colours. */
#include "closed-form/guides.h"
#include "colours/colours.h"
#include "core/copy.h"
#include "core/memory.h"
#include "core/pixel.h"
#include "core/tame.h"
#include "core/threads.h"
#include "finish/debris.h"
#include "finish/finish.h"
#include "methods.h"
#include "trimap.h"

#include <glib/gi18n-lib.h>

/* A job whose images are tame, and whose thread count is in force while it lives. */
typedef struct {
    MattingJob job;
    GPtrArray *copies;
    float white;
    MattingThreads threads;
} Prepared;

static void prepared_clear(Prepared *prepared)
{
    if (!prepared->copies)
        return;
    matting_threads_end(&prepared->threads);
    g_ptr_array_unref(prepared->copies);
    g_free(prepared->job.frames);
    g_free(prepared->job.plates);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Prepared, prepared_clear)

static gboolean tame(Prepared *prepared, const MattingImage **image, GError **error)
{
    if ((*image)->width == 0 || (*image)->height == 0) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                            _("One of the pictures has no pixels."));
        return FALSE;
    }
    if (prepared->white == 1 && matting_image_is_tame(*image))
        return TRUE;
    /* The photo comes first, and sets the exposure for all. */
    if (image == &prepared->job.photo)
        prepared->white = matting_image_white(*image);
    MattingImage *copy = matting_image_tame(*image, prepared->white, error);
    g_ptr_array_add(prepared->copies, copy);
    *image = copy;
    return copy != NULL;
}

static gboolean prepare(Prepared *prepared, const MattingJob *job, GError **error)
{
    if (!matting_options_check(job->options, error) ||
        !matting_check_size(job->photo->width, job->photo->height, 0, error))
        return FALSE;

    *prepared = (Prepared){
        .job = *job,
        .copies = g_ptr_array_new_with_free_func((GDestroyNotify)matting_image_free),
        .white = 1,
        .threads = matting_threads_begin(job->options),
    };
    prepared->job.frames = g_memdup2(job->frames, job->n_frames * sizeof *job->frames);
    prepared->job.plates = g_memdup2(job->plates, job->n_plates * sizeof *job->plates);

    gboolean ok = tame(prepared, &prepared->job.photo, error);
    for (size_t i = 0; ok && i < job->n_frames; i++)
        ok = tame(prepared, &prepared->job.frames[i].image, error);
    for (size_t i = 0; ok && i < job->n_plates; i++)
        ok = tame(prepared, &prepared->job.plates[i].image, error);
    return ok;
}

/* Undoes the taming, and keeps the photo's exact values wherever the layer alone shows. */
static void restore_colours(MattingImage *layer, const MattingImage *photo, float white,
                            const MattingPlane *alpha, float alpha_alone)
{
#pragma omp parallel for
    for (size_t i = 0; i < photo->width * photo->height; i++) {
        MattingPixel *pixel = &layer->pixels[i];
        *pixel = alpha->values[i] == alpha_alone
                     ? photo->pixels[i]
                     : matting_vector_pixel(matting_pixel_vector(*pixel) * white);
        pixel->a = photo->pixels[i].a;
    }
}

static double finishing_memory(const MattingJob *job)
{
    return matting_finish_memory(job) +
           (matting_job_wants_colours(job) ? matting_colours_memory(job) : 0);
}

/* From strokes alone, only what a white one touches is the subject. */
static gboolean clear_debris(const MattingJob *job, const MattingTrimap *strokes,
                             MattingResult *result, GError **error)
{
    const MattingLocation *location = job->location;
    if (!location || !location->subject || location->kind == MATTING_HINTS_OUTLINE)
        return TRUE;
    return matting_clear_debris(
        result->alpha, location->kind == MATTING_HINTS_MARKS ? strokes : job->trimap, error);
}

/* Hints, locate and band; then the method. */
static MattingResult *solve(const Prepared *prepared, MattingProgress progress, GError **error)
{
    MattingJob job = prepared->job;
    const MattingMethodInfo *method = matting_method_info(job.options);
    const double banded = method->needs_hints ? 0.15 : 0;
    g_auto(MattingStages) stages = {0};
    job.progress = matting_progress_part(progress, 0, banded);
    if (!matting_stages_run(&job, &stages, error) ||
        !matting_check_memory(method->memory(&job) + finishing_memory(&job), error))
        return NULL;

    g_autoptr(MattingResult) result = matting_result_new();
    if (job.location && job.location->warning)
        matting_result_warn(result, "%s", job.location->warning);
    job.progress = matting_progress_part(progress, banded, 1);
    return matting_progress_report(job.progress, 0, error) && method->run(&job, result, error) &&
                   clear_debris(&job, prepared->job.trimap, result, error)
               ? g_steal_pointer(&result)
               : NULL;
}

static gboolean find_colours(const Prepared *prepared, const MattingImage *photo,
                             MattingResult *result, GError **error)
{
    if (!matting_job_wants_colours(&prepared->job))
        return TRUE;
    if (!matting_colours_solve(&prepared->job, MATTING_MIX_LINEAR, result, error))
        return FALSE;
    restore_colours(result->foreground, photo, prepared->white, result->alpha, 1);
    restore_colours(result->background, photo, prepared->white, result->alpha, 0);
    return TRUE;
}

/* The matte is shaped, gets its colours, and only then fades: a feather must bring back nothing. */
static gboolean finish(Prepared *prepared, const MattingImage *photo, MattingResult *result,
                       MattingProgress progress, GError **error)
{
    MattingJob *job = &prepared->job;
    const double shaped = matting_finish_is_wanted(job) ? 0.4 : 0, coloured = 1 - shaped / 4;
    job->progress = matting_progress_part(progress, 0, shaped);
    if (!matting_finish_shape(job, result, error))
        return FALSE;
    job->progress = matting_progress_part(progress, shaped, coloured);
    if (!find_colours(prepared, photo, result, error))
        return FALSE;
    job->progress = matting_progress_part(progress, coloured, 1);
    if (!matting_finish_fade(job, result, error))
        return FALSE;
    const MattingMethodFunc retouch = matting_method_info(job->options)->retouch;
    job->progress = matting_progress_part(progress, 1, 1);
    return (!retouch || retouch(job, result, error)) && matting_progress_report(progress, 1, error);
}

MattingResult *matting_job_run(const MattingJob *job, GError **error)
{
    const double solved =
        1 - (matting_job_wants_colours(job) ? 0.2 : 0) - (matting_finish_is_wanted(job) ? 0.1 : 0);
    g_auto(Prepared) prepared = {0};
    if (!prepare(&prepared, job, error))
        return NULL;
    g_autoptr(MattingResult) result =
        solve(&prepared, matting_progress_part(job->progress, 0, solved), error);
    return result && finish(&prepared, job->photo, result,
                            matting_progress_part(job->progress, solved, 1), error)
               ? g_steal_pointer(&result)
               : NULL;
}

MattingResult *matting_job_solve(const MattingJob *job, GError **error)
{
    g_auto(Prepared) prepared = {0};
    return prepare(&prepared, job, error) ? solve(&prepared, job->progress, error) : NULL;
}

MattingResult *matting_job_finish(const MattingJob *job, const MattingResult *solved,
                                  GError **error)
{
    g_return_val_if_fail(solved->alpha->width == job->photo->width &&
                             solved->alpha->height == job->photo->height,
                         NULL);
    g_auto(Prepared) prepared = {0};
    if (!prepare(&prepared, job, error) || !matting_check_memory(finishing_memory(job), error))
        return NULL;
    g_autoptr(MattingResult) result = matting_result_copy(solved, error);
    return result && finish(&prepared, job->photo, result, job->progress, error)
               ? g_steal_pointer(&result)
               : NULL;
}

GPtrArray *matting_job_guides(const MattingJob *job, GError **error)
{
    g_auto(Prepared) prepared = {0};
    return prepare(&prepared, job, error) ? matting_guides_compute(&prepared.job, error) : NULL;
}
