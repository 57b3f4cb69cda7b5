/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/screen.h"

#include "backdrop/despill.h"
#include "backdrop/keyer.h"
#include "backdrop/paper.h"
#include "backdrop/screen-model.h"
#include "backdrop/shadows.h"

#include <glib/gi18n-lib.h>

static const double FINDING = 0.1; /* of the progress */
/* A screen that has this share of the photo's upper edge hangs before the wall around it. */
static const float SCREEN_ON_EDGE = 0.3f;
/* With less of the rim than this, something beside the subject is likely to reach it. */
static const float DOUBTFUL_RIM = 0.6f;

static gboolean screen_reaches_top(const MattingImage *photo)
{
    size_t count = 0;
    for (size_t x = 0; x < photo->width; x++)
        count += matting_screen_colour_of(photo->pixels[x]) != MATTING_SCREEN_AUTOMATIC;
    return (float)count > SCREEN_ON_EDGE * (float)photo->width;
}

static void warn_of_rim(MattingResult *result)
{
    matting_result_warn(result, _("The backdrop reaches only part of the photo's edge. All "
                                  "else was kept as the subject."));
}

/* The share of the upper edge and of the sides that is mostly clear. */
static float clear_rim(const MattingPlane *alpha)
{
    const size_t width = alpha->width;
    size_t clear = 0;
    for (size_t x = 0; x < width; x++)
        clear += alpha->values[x] < 0.5f;
    for (size_t y = 0; y < alpha->height; y++)
        clear += (size_t)(alpha->values[y * width] < 0.5f) +
                 (alpha->values[y * width + width - 1] < 0.5f);
    return (float)clear / (float)(width + 2 * alpha->height);
}

gboolean matting_screen_run(const MattingJob *job, MattingResult *result, GError **error)
{
    const double choice = matting_options_get(job->options, MATTING_KEY_SCREEN_COLOUR);
    MattingPixel asked;
    const gboolean is_asked = matting_colour_from_value(choice, &asked);
    if (!is_asked && choice != MATTING_SCREEN_AUTOMATIC)
        return matting_keyer_run(job, (MattingScreenColour)choice, result, error);

    g_auto(MattingPaper) paper = {0};
    if (!matting_paper_find(&paper, job, is_asked ? &asked : NULL, error) ||
        !matting_progress_report(job->progress, FINDING, error))
        return FALSE;
    MattingJob rest = *job;
    rest.progress = matting_progress_part(job->progress, FINDING, 1);

    /* Automatic here is any colour that cannot be keyed. */
    MattingScreenColour hue = MATTING_SCREEN_AUTOMATIC;
    if (paper.is_plain || is_asked)
        hue = matting_screen_colour_of(paper.is_plain ? paper.colour : asked);
    if (hue == MATTING_SCREEN_AUTOMATIC && paper.is_plain &&
        (is_asked || !screen_reaches_top(paper.photo))) {
        if (paper.rim < DOUBTFUL_RIM)
            warn_of_rim(result);
        return matting_paper_run(&rest, &paper, result, error);
    }
    if (hue == MATTING_SCREEN_AUTOMATIC && is_asked) {
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                            _("No plain backdrop of the chosen colour (screen-colour) was found "
                              "in the photo. Pick the colour from the photo, or leave it on "
                              "automatic."));
        return FALSE;
    }
    matting_paper_clear(&paper);
    if (!matting_keyer_run(&rest, hue, result, error))
        return FALSE;
    /* A screen that was found among clutter may be a curtain or a lawn. */
    if (hue == MATTING_SCREEN_AUTOMATIC && clear_rim(result->alpha) < DOUBTFUL_RIM)
        warn_of_rim(result);
    return TRUE;
}

double matting_screen_memory(const MattingJob *job)
{
    return fmax(matting_keyer_memory(job), matting_paper_memory(job));
}

gboolean matting_screen_retouch(const MattingJob *job, MattingResult *result, GError **error)
{
    const float despill = (float)matting_options_get(job->options, MATTING_KEY_DESPILL);
    MattingJob step = *job;
    step.progress = matting_progress_step(job->progress, 0, 2);
    if (despill > 0 && result->foreground && !matting_despill(&step, despill, result, error))
        return FALSE;
    step.progress = matting_progress_step(job->progress, 1, 2);
    return matting_job_count(job, MATTING_KEY_SHADOWS) != MATTING_SHADOWS_KEEP ||
           matting_keep_shadows(&step, result, error);
}
