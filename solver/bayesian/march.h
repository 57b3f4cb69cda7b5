/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Bayesian matting of a trimap's unknown pixels, in whatever colour space the photo is in. */
#pragma once

#include "bayesian/clusters.h"
#include "core/job.h"

/* The background's distribution at one pixel. It is called from several threads at once. */
typedef MattingGaussian (*MattingBackgroundFunc)(size_t x, size_t y, gconstpointer data);

typedef struct {
    const MattingImage *photo;
    const MattingTrimap *trimap;
    size_t window, clusters;
    float sigma_c;
    MattingBackgroundFunc background; /* NULL to sample the background, like the foreground */
    gconstpointer background_data;
    gboolean wants_foreground, wants_background;
    MattingProgress progress;
} MattingMarch;

/* A march with the job's photo, trimap, options and progress. */
MattingMarch matting_march_for_job(const MattingJob *job);

/* Fills result->alpha, and the colours that are wanted. Known pixels have the photo's colour in
 * both layers. */
gboolean matting_march_run(const MattingMarch *march, MattingResult *result, GError **error);

/* About the most bytes that it allocates. With no trimap yet, all pixels count as unknown. */
double matting_march_memory(const MattingMarch *march);
