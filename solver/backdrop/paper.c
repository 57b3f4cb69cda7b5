/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Find the subject on a small copy, open a band along it, and leave that to the automatic method.
 */
#include "backdrop/paper.h"

#include "automatic/automatic.h"
#include "backdrop/paper-mask.h"
#include "backdrop/paper-trimap.h"
#include "core/memory.h"

#include <glib/gi18n-lib.h>

/* Against so bright or so dark a background, it matters that light mixes linearly. */
static const double MIXING_POWER = 2.2;

static MattingTrimap *find_trimap(const MattingJob *job, const MattingPaper *paper,
                                  MattingProgress progress, GError **error)
{
    g_auto(MattingPaperChanges) changes = {0};
    if (!matting_paper_changes_measure(&changes, paper, error))
        return NULL;
    g_autoptr(MattingTrimap) mask = matting_paper_mask(&changes, progress, error);
    return mask ? matting_paper_trimap(&changes, mask, job, error) : NULL;
}

static gboolean check_trimap(const MattingTrimap *trimap, GError **error)
{
    const size_t n_pixels = trimap->width * trimap->height;
    if (memchr(trimap->marks, MATTING_FOREGROUND, n_pixels) &&
        memchr(trimap->marks, MATTING_BACKGROUND, n_pixels))
        return TRUE;
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("No subject could be told from the backdrop. Paint white on the subject "
                          "and black on the backdrop, and use the automatic method."));
    return FALSE;
}

/* The automatic method's own defaults, but for the keys that the two methods share. */
static MattingOptions *options_for_band(const MattingJob *job)
{
    MattingOptions *options = matting_options_new();
    const MattingKey shared[] = {MATTING_KEY_SIGMA_C, MATTING_KEY_CLUSTERS};
    for (size_t n = 0; n < G_N_ELEMENTS(shared); n++)
        if (matting_options_is_set(job->options, shared[n]))
            matting_options_set(options, shared[n], matting_options_get(job->options, shared[n]),
                                NULL);
    matting_options_set(options, MATTING_KEY_MIXING_POWER, MIXING_POWER, NULL);
    return options;
}

gboolean matting_paper_run(const MattingJob *job, const MattingPaper *paper, MattingResult *result,
                           GError **error)
{
    g_autoptr(MattingTrimap) trimap =
        find_trimap(job, paper, matting_progress_part(job->progress, 0, 0.2), error);
    if (!trimap || !check_trimap(trimap, error))
        return FALSE;
    g_autoptr(MattingOptions) options = options_for_band(job);
    const MattingJob band = {job->photo, trimap, options,
                             .progress = matting_progress_part(job->progress, 0.2, 1)};
    return matting_check_memory(matting_automatic_memory(&band), error) &&
           matting_automatic_run(&band, result, error);
}

/* The band's share depends on the trimap, and is held against what is free once that is known. */
double matting_paper_memory(const MattingJob *job)
{
    const double pixels = (double)job->photo->width * (double)job->photo->height;
    const double small_bytes = 4 * sizeof(MattingPixel) + 16 * sizeof(float);
    return pixels * (sizeof(float) + 1) + fmin(pixels, MATTING_PAPER_PIXELS) * small_bytes;
}
