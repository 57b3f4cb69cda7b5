/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bayesian/bayesian.h"

#include "bayesian/march.h"
#include "regions/fill.h"

/* The march knows the background only as far as it shows. */
static gboolean fill_behind_subject(const MattingResult *result, GError **error)
{
    MattingImage *background = result->background;
#pragma omp parallel for
    for (size_t i = 0; i < background->width * background->height; i++)
        background->pixels[i].a *= 1 - result->alpha->values[i];
    return matting_image_fill(background, error);
}

gboolean matting_bayesian_run(const MattingJob *job, MattingResult *result, GError **error)
{
    const MattingMarch march = matting_march_for_job(job);
    return matting_march_run(&march, result, error) &&
           (!result->background || fill_behind_subject(result, error));
}

double matting_bayesian_memory(const MattingJob *job)
{
    const MattingMarch march = matting_march_for_job(job);
    return matting_march_memory(&march) +
           (march.wants_background ? matting_image_fill_memory(job->photo) : 0);
}
