/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Joining an estimate of α with the matting Laplacian of the single photo. */
#pragma once

#include "core/progress.h"

typedef struct {
    const MattingImage *photo;
    const MattingTrimap *trimap; /* only its unknown pixels are solved for */
    const MattingPlane *weight;  /* of the estimate, as in closed-form/solve.h; above 0 */
    double epsilon;
} MattingPolish;

/* Replaces the estimate. The estimate holds each part of the matte in place, so it is solved in
 * overlapping strips, and the memory does not grow with the photo. */
gboolean matting_polish(const MattingPolish *polish, MattingPlane *alpha, MattingProgress progress,
                        GError **error);
double matting_polish_memory(const MattingImage *photo);
