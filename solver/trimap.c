/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stages before the method: hints, locate, band. */
#include "trimap.h"

#include "band/located.h"
#include "core/copy.h"
#include "core/threads.h"
#include "hints/hints.h"
#include "methods.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const double LOCATING = 0.4; /* of the progress */

void matting_stages_clear(MattingStages *stages)
{
    matting_location_free(stages->location);
    matting_trimap_free(stages->trimap);
}

static gboolean marks_a_colour(const MattingJob *job, MattingMark mark)
{
    const guint8 *marks = job->trimap->marks, *end = marks + job->photo->width * job->photo->height;
    for (const guint8 *at = marks; (at = memchr(at, (int)mark, (size_t)(end - at))); at++)
        if (job->photo->pixels[at - marks].a > 0)
            return TRUE;
    return FALSE;
}

static gboolean check_marks(const MattingJob *job, GError **error)
{
    const MattingTrimap *trimap = job->trimap;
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

static gboolean locate(MattingJob *job, MattingStages *stages, GError **error)
{
    if (job->location)
        return TRUE;
    MattingJob part = *job;
    part.progress = matting_progress_part(job->progress, 0, LOCATING);
    g_autoptr(MattingLocator) locator = matting_locator_new(job->photo, job->outline);
    job->location = stages->location = matting_locator_find(locator, &part, error);
    return job->location != NULL;
}

static gboolean open_band(MattingJob *job, MattingStages *stages, GError **error)
{
    if (!job->location->subject && !job->outline)
        return TRUE;
    MattingJob part = *job;
    part.progress = matting_progress_part(job->progress, LOCATING, 1);
    job->trimap = stages->trimap = matting_band_for_location(&part, job->location, error);
    return job->trimap != NULL;
}

static gboolean make_trimap(MattingJob *job, MattingStages *stages, GError **error)
{
    const gboolean is_whole = job->trimap && !matting_trimap_is_scribbled(job->trimap);
    return is_whole || (locate(job, stages, error) && open_band(job, stages, error));
}

gboolean matting_stages_run(MattingJob *job, MattingStages *stages, GError **error)
{
    if (!matting_job_check_hints(job->photo, job->trimap, job->outline, error))
        return FALSE;
    if (!matting_method_info(job->options)->needs_hints)
        return TRUE;
    return (job->outline || check_marks(job, error)) && make_trimap(job, stages, error) &&
           check_marks(job, error);
}

MattingTrimap *matting_job_trimap(const MattingJob *job, GError **error)
{
    G_GNUC_UNUSED g_auto(MattingThreads) threads = matting_threads_begin(job->options);
    MattingJob staged = *job;
    g_auto(MattingStages) stages = {0};
    if (!matting_job_check_hints(job->photo, job->trimap, job->outline, error) ||
        (!job->outline && !check_marks(job, error)) || !make_trimap(&staged, &stages, error))
        return NULL;
    return stages.trimap ? g_steal_pointer(&stages.trimap)
                         : matting_trimap_copy(job->trimap, error);
}

MattingTrimap *matting_trimap_from_mask(const MattingImage *photo, const MattingPlane *mask,
                                        const MattingOptions *options, GError **error)
{
    MattingJob job = {.photo = photo, .outline = mask, .options = options};
    g_autoptr(GError) fault = NULL;
    MattingTrimap *trimap = matting_job_trimap(&job, &fault);
    if (g_error_matches(fault, MATTING_ERROR, MATTING_ERROR_HINTS) &&
        matting_job_count(&job, MATTING_KEY_HINTS_KIND) == MATTING_HINTS_AUTOMATIC) {
        /* A trimap can be painted on, so a box around nothing still gives one. */
        job.location = &(MattingLocation){.kind = MATTING_HINTS_OUTLINE};
        return matting_job_trimap(&job, error);
    }
    if (fault)
        g_propagate_error(error, g_steal_pointer(&fault));
    return trimap;
}

gboolean matting_hints_read(const MattingImage *photo, const MattingImage *hints,
                            const MattingOptions *options, MattingTrimap **marks,
                            MattingPlane **outline, GError **error)
{
    g_auto(MattingHints) read = {0};
    if (!matting_paint_read_as(
            photo, hints, (MattingHintsKind)matting_options_get(options, MATTING_KEY_HINTS_KIND),
            matting_method_info(options)->needs_hints, &read, error))
        return FALSE;
    *marks = g_steal_pointer(&read.marks);
    *outline = g_steal_pointer(&read.outline);
    return TRUE;
}

MattingTrimap *matting_trimap_from_hints(const MattingImage *photo, const MattingImage *hints,
                                         const MattingOptions *options, GError **error)
{
    MattingTrimap *marks = NULL;
    g_autoptr(MattingPlane) outline = NULL;
    if (!matting_hints_read(photo, hints, options, &marks, &outline, error))
        return NULL;
    return outline ? matting_trimap_from_mask(photo, outline, options, error) : marks;
}
