/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the Bayesian colour model expects of each unknown pixel, and how firmly. */
#pragma once

#include "core/pixel.h"
#include "core/progress.h"

typedef struct {
    const MattingImage *photo;
    const MattingTrimap *trimap;
    const guint8 *texture;
    const MattingPlane *lean; /* as in automatic/place.h; may be NULL */
    MattingCurve curve;       /* into the space where colours mix */
    float sigma;
    size_t clusters;
    gboolean has_holes;      /* the photo has transparent pixels */
    gboolean believes_veils; /* that a guess shows */
} MattingColourModel;

/* Learns from the known pixels of `samples`, leans towards `guess` unless that is NULL, and gives
 * the posterior's mean and variance. Known pixels get their mark, with no variance. */
gboolean matting_colour_model_estimate(const MattingColourModel *model,
                                       const MattingTrimap *samples, const MattingPlane *guess,
                                       MattingPlane *mean, MattingPlane *variance,
                                       MattingProgress progress, GError **error);
