/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Running a job: check it, tame its images, call its method, and finish the colours. */
#include "closed-form/guides.h"
#include "colours/colours.h"
#include "core/memory.h"
#include "core/pixel.h"
#include "core/tame.h"
#include "hints/diagnosis.h"
#include "methods.h"

#include <glib/gi18n-lib.h>
#include <omp.h>

/* A job whose images are tame, and whose thread count is in force while it lives. */
typedef struct {
    MattingJob job;
    GPtrArray *copies;
    float white;
    int threads_before;
} Prepared;

static void prepared_clear(Prepared *prepared)
{
    if (!prepared->copies)
        return;
    omp_set_num_threads(prepared->threads_before);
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
        .threads_before = omp_get_max_threads(),
    };
    prepared->job.frames = g_memdup2(job->frames, job->n_frames * sizeof *job->frames);
    prepared->job.plates = g_memdup2(job->plates, job->n_plates * sizeof *job->plates);
    const size_t threads = matting_job_count(job, MATTING_KEY_THREADS);
    if (threads)
        omp_set_num_threads((int)threads);

    gboolean ok = tame(prepared, &prepared->job.photo, error);
    for (size_t i = 0; ok && i < job->n_frames; i++)
        ok = tame(prepared, &prepared->job.frames[i].image, error);
    for (size_t i = 0; ok && i < job->n_plates; i++)
        ok = tame(prepared, &prepared->job.plates[i].image, error);
    return ok;
}

static gboolean marks_a_colour(const MattingJob *job, MattingMark mark)
{
    const guint8 *marks = job->trimap->marks, *end = marks + job->photo->width * job->photo->height;
    for (const guint8 *at = marks; (at = memchr(at, (int)mark, (size_t)(end - at))); at++)
        if (job->photo->pixels[at - marks].a > 0)
            return TRUE;
    return FALSE;
}

static gboolean check_hints(const MattingJob *job, gboolean needed, GError **error)
{
    const MattingTrimap *trimap = job->trimap;
    if (trimap && !matting_hints_check_size(trimap->width, trimap->height, job->photo, error))
        return FALSE;
    if (!needed)
        return TRUE;

    const char *fault = NULL;
    if (!trimap)
        fault = _("This method needs hints. Paint the subject white and the background black.");
    else if (!marks_a_colour(job, MATTING_FOREGROUND))
        fault = _("The hints mark no foreground on the visible part of the photo. Paint white "
                  "on the subject.");
    else if (!memchr(trimap->marks, MATTING_BACKGROUND, trimap->width * trimap->height))
        fault = _("The hints mark no background. Paint black on the background.");
    if (fault)
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_HINTS, fault);
    return !fault;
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

MattingResult *matting_job_run(const MattingJob *job, GError **error)
{
    const MattingMethodInfo *method = matting_method_info(job->options);
    const gboolean wants_colours = matting_job_wants_colours(job);
    const double colours_start = wants_colours ? 0.8 : 1;
    g_auto(Prepared) prepared = {0};
    MattingJob *tamed = &prepared.job;
    if (!prepare(&prepared, job, error) || !check_hints(tamed, method->needs_hints, error) ||
        !matting_check_memory(
            method->memory(tamed) + (wants_colours ? matting_colours_memory(tamed) : 0), error))
        return NULL;

    g_autoptr(MattingResult) result = matting_result_new();
    tamed->progress = matting_progress_part(job->progress, 0, colours_start);
    if (!matting_progress_report(job->progress, 0, error) || !method->run(tamed, result, error))
        return NULL;

    if (wants_colours) {
        tamed->progress = matting_progress_part(job->progress, colours_start, 1);
        if (!matting_colours_solve(tamed, MATTING_MIX_LINEAR, result, error))
            return NULL;
        restore_colours(result->foreground, job->photo, prepared.white, result->alpha, 1);
        restore_colours(result->background, job->photo, prepared.white, result->alpha, 0);
    }
    return matting_progress_report(job->progress, 1, error) ? g_steal_pointer(&result) : NULL;
}

GPtrArray *matting_job_guides(const MattingJob *job, GError **error)
{
    g_auto(Prepared) prepared = {0};
    return prepare(&prepared, job, error) ? matting_guides_compute(&prepared.job, error) : NULL;
}
