/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One run of the solver on drawables. */
#pragma once

#include "procedures/photo.h"
#include "procedures/problem.h"

typedef struct {
    Photo photo;
    const MattingOptions *options;
    ItemId hints;             /* or NO_ITEM */
    gboolean hints_are_whole; /* to be scaled to the photo, not laid over it by their offsets */
    ItemId earlier_cutout;    /* which the result takes the place of, or NO_ITEM */
    GArray *frames, *plates;  /* layer ids */
} LayerJob;

LayerJob layer_job_new(const MattingOptions *options);
void layer_job_clear(LayerJob *job);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LayerJob, layer_job_clear)

/* Reads the drawables. The problem borrows the photo's pixels. */
gboolean layer_job_read(LayerJob *job, Problem *problem, GError **error);
/* Reads the drawables and solves, with GIMP's progress bar. It changes no image. */
MattingResult *layer_job_solve(LayerJob *job, GError **error);
