/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "methods.h"

#include "automatic/automatic.h"
#include "backdrop/difference.h"
#include "backdrop/screen.h"
#include "bayesian/bayesian.h"
#include "closed-form/closed-form.h"
#include "core/parameters.h"
#include "multi-image/multi-image.h"

static gboolean screen_or_difference_run(const MattingJob *job, MattingResult *result,
                                         GError **error)
{
    return job->n_plates ? matting_difference_run(job, result, error)
                         : matting_screen_run(job, result, error);
}

static double screen_or_difference_memory(const MattingJob *job)
{
    return job->n_plates ? matting_difference_memory(job) : matting_screen_memory(job);
}

static const MattingMethodInfo methods[MATTING_N_METHODS] = {
    [MATTING_METHOD_AUTOMATIC] = {matting_automatic_run, matting_automatic_memory, TRUE, NULL},
    [MATTING_METHOD_BAYESIAN] = {matting_bayesian_run, matting_bayesian_memory, TRUE, NULL},
    [MATTING_METHOD_CLOSED_FORM] = {matting_closed_form_run, matting_closed_form_memory, TRUE,
                                    NULL},
    [MATTING_METHOD_SCREEN] = {screen_or_difference_run, screen_or_difference_memory, FALSE,
                               matting_screen_retouch},
    [MATTING_METHOD_MULTI_IMAGE] = {matting_multi_image_run, matting_multi_image_memory, FALSE,
                                    NULL},
};

const MattingMethodInfo *matting_method_info(const MattingOptions *options)
{
    return &methods[(size_t)matting_options_get(options, MATTING_KEY_METHOD)];
}
