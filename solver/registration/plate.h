/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Laying a clean plate under a photo: its place, its shape and its exposure. */
#pragma once

#include "core/job.h"
#include "registration/exposure.h"
#include "registration/pyramid.h"

enum {
    /* Motion and exposure are measured on copies of no more pixels than this. */
    MATTING_WORKING_PIXELS = 900000
};

typedef struct {
    const MattingImage *image;
    MattingWarp warp;         /* from the photo to the plate */
    MattingExposure exposure; /* from the plate to the photo */
    MattingImage *light;      /* a tiny picture of what multiplies it after that, or NULL */
    gboolean is_pinned;       /* the warp must stay as it is */
    gboolean may_bend;        /* it may get a local correction */
} MattingPlate;

/* The plate's sRGB colours behind points of the photo. The opacity is 0 where there is none. */
void matting_plate_sample(const MattingPlate *plate, const MattingImage *photo,
                          const MattingPoints *points, Float4 colours[MATTING_POINTS]);

/* Starts from the plate's homography, and pins a plate that has no detail to hold on to. Fails if
 * the plate shows some other place. */
gboolean matting_plate_find(MattingPlate *plate, const MattingImage *photo, guint32 seed,
                            MattingProgress progress, GError **error);

/* Improves the fit, once it is roughly known where the subject is. */
gboolean matting_plate_refine(MattingPlate *plate, const MattingImage *photo,
                              const MattingPlane *subject, GError **error);

/* Gives the plate the soft shadows and glow that the photo has around the subject. */
gboolean matting_plate_relight(MattingPlate *plate, const MattingImage *photo,
                               const MattingPlane *subject, GError **error);

void matting_plate_clear(MattingPlate *plate);

/* Refuses a picture that is too small to have its motion found. */
gboolean matting_check_registrable(const MattingImage *image, GError **error);

/* The homography from one view to another if nothing moves, for copies smaller by `factor`. */
MattingHomography matting_view_offset(MattingView from, MattingView to, size_t factor);
