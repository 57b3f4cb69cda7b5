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
    gboolean is_pinned;       /* the warp must stay as it is */
    gboolean may_bend;        /* it may get a local correction */
} MattingPlate;

/* The plate's sRGB colour behind a point of the photo. Its opacity is 0 where there is none. */
MATTING_INLINE Float4 matting_plate_sample(const MattingPlate *plate, const MattingImage *photo,
                                           MattingPoint point)
{
    const Float4 colour =
        matting_image_sample_sharp(plate->image, matting_warp_apply(&plate->warp, point));
    return matting_exposure_apply(&plate->exposure, colour, matting_exposure_place(photo, point));
}

/* Starts from the plate's homography, and pins a plate that has no detail to hold on to. Fails if
 * the plate shows some other place. */
gboolean matting_plate_find(MattingPlate *plate, const MattingImage *photo, guint32 seed,
                            MattingProgress progress, GError **error);

/* Improves the fit, once it is roughly known where the subject is. */
gboolean matting_plate_refine(MattingPlate *plate, const MattingImage *photo,
                              const MattingPlane *subject, GError **error);

/* The homography from one view to another if nothing moves, for copies smaller by `factor`. */
MattingHomography matting_view_offset(MattingView from, MattingView to, size_t factor);
