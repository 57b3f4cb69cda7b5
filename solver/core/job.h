/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A job as the methods see it.
 *
 * By then its options are valid, its trimap has the photo's size, and all its images are tame
 * (core/tame.h). A pixel whose opacity is 0 must lend no colour. */
#pragma once

#include "core/progress.h"

/* A frame or a plate, with its origin in the photo's coordinates. */
typedef struct {
    const MattingImage *image;
    int x, y;
} MattingView;

struct MattingJob {
    const MattingImage *photo;
    const MattingTrimap *trimap; /* NULL for no hints, where the method allows that */
    const MattingOptions *options;
    MattingView *frames, *plates;
    size_t n_frames, n_plates;
    MattingProgress progress;
    const MattingPlane *outline; /* these two may be NULL */
    const MattingLocation *location;
};

/* Fills result->alpha, with values in 0..1. A method that knows the colours behind its matte may
 * also fill in the foreground, the background or both, when matting_job_wants_colours(). What it
 * leaves NULL is reconstructed from alpha. On failure the caller frees what the result holds. */
typedef gboolean (*MattingMethodFunc)(const MattingJob *job, MattingResult *result, GError **error);

gboolean matting_job_wants_colours(const MattingJob *job);

/* An integer option of the job. */
size_t matting_job_count(const MattingJob *job, MattingKey key);

size_t matting_trimap_count(const MattingTrimap *trimap, MattingMark mark);
/* Whether so much is unknown that the marks are strokes, and no trimap. */
gboolean matting_trimap_is_scribbled(const MattingTrimap *trimap);

/* Fails unless the photo has pixels, and each of the hints is NULL or of its size. */
gboolean matting_job_check_hints(const MattingImage *photo, const MattingTrimap *trimap,
                                 const MattingPlane *outline, GError **error);

MattingResult *matting_result_new(void);
/* Adds a warning, unless the result already has the same one. */
void matting_result_warn(MattingResult *result, const char *format, ...) G_GNUC_PRINTF(2, 3);
