/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/job.h"

#include "core/vector.h"

#include <glib/gi18n-lib.h>

MattingJob *matting_job_new(const MattingImage *photo, const MattingOptions *options)
{
    const MattingJob job = {.photo = photo, .options = options};
    return g_memdup2(&job, sizeof job);
}

void matting_job_free(MattingJob *job)
{
    if (!job)
        return;
    g_free(job->frames);
    g_free(job->plates);
    g_free(job);
}

void matting_job_set_trimap(MattingJob *job, const MattingTrimap *trimap)
{
    job->trimap = trimap;
}

void matting_job_set_outline(MattingJob *job, const MattingPlane *outline)
{
    job->outline = outline;
}

void matting_job_set_location(MattingJob *job, const MattingLocation *location)
{
    job->location = location;
}

void matting_job_add_frame(MattingJob *job, const MattingImage *frame, int x, int y)
{
    job->frames = g_renew(MattingView, job->frames, job->n_frames + 1);
    job->frames[job->n_frames++] = (MattingView){frame, x, y};
}

void matting_job_add_plate(MattingJob *job, const MattingImage *plate, int x, int y)
{
    job->plates = g_renew(MattingView, job->plates, job->n_plates + 1);
    job->plates[job->n_plates++] = (MattingView){plate, x, y};
}

void matting_job_set_progress(MattingJob *job, MattingProgressFunc function, gpointer data)
{
    job->progress = (MattingProgress){function, data, .start = 0, .span = 1};
}

gboolean matting_job_wants_colours(const MattingJob *job)
{
    const size_t output = matting_job_count(job, MATTING_KEY_OUTPUT);
    return output == MATTING_OUTPUT_CUTOUT || output == MATTING_OUTPUT_LAYERS;
}

size_t matting_job_count(const MattingJob *job, MattingKey key)
{
    return (size_t)matting_options_get(job->options, key);
}

MATTING_VECTORISED static size_t count_bytes(const guint8 *bytes, size_t length, guint8 value)
{
    enum {
        RUN = 224 /* whole vectors, and so few that a byte can count them */
    };
    size_t count = 0, i = 0;
    for (; i + RUN <= length; i += RUN) {
        guint8 in_run = 0;
        for (size_t k = 0; k < RUN; k++)
            in_run = (guint8)(in_run + (bytes[i + k] == value));
        count += in_run;
    }
    for (; i < length; i++)
        count += bytes[i] == value;
    return count;
}

size_t matting_trimap_count(const MattingTrimap *trimap, MattingMark mark)
{
    return count_bytes(trimap->marks, trimap->width * trimap->height, (guint8)mark);
}

gboolean matting_trimap_is_scribbled(const MattingTrimap *trimap)
{
    const double most_unknown = 0.6;
    return (double)matting_trimap_count(trimap, MATTING_UNKNOWN) >
           most_unknown * (double)(trimap->width * trimap->height);
}

static gboolean check_size(size_t width, size_t height, const MattingImage *photo, GError **error)
{
    if (width == photo->width && height == photo->height)
        return TRUE;
    g_set_error(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                _("The hints are %zu×%zu pixels, but the photo is %zu×%zu. Scale them to the "
                  "photo's size."),
                width, height, photo->width, photo->height);
    return FALSE;
}

gboolean matting_job_check_hints(const MattingImage *photo, const MattingTrimap *trimap,
                                 const MattingPlane *outline, GError **error)
{
    if (photo->width == 0 || photo->height == 0) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                            _("One of the pictures has no pixels."));
        return FALSE;
    }
    return (!trimap || check_size(trimap->width, trimap->height, photo, error)) &&
           (!outline || check_size(outline->width, outline->height, photo, error));
}

MattingResult *matting_result_new(void)
{
    MattingResult *result = g_new0(MattingResult, 1);
    result->warnings = g_ptr_array_new_with_free_func(g_free);
    return result;
}

void matting_result_free(MattingResult *result)
{
    if (!result)
        return;
    matting_plane_free(result->alpha);
    matting_image_free(result->foreground);
    matting_image_free(result->background);
    g_clear_pointer(&result->frame_alphas, g_ptr_array_unref);
    g_ptr_array_unref(result->warnings);
    g_free(result);
}

void matting_result_warn(MattingResult *result, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *warning = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!g_ptr_array_find_with_equal_func(result->warnings, warning, g_str_equal, NULL))
        g_ptr_array_add(result->warnings, g_steal_pointer(&warning));
}
