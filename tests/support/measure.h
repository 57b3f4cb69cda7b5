/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How far one matte is from another. */
#pragma once

#include "matting.h"

typedef struct {
    double sad;  /* the sum of |difference|, ÷ 1000 */
    double mean; /* of |difference| */
    double mse;
    double worst; /* infinite if either holds NaN */
} MatteError;

/* Over the unknown pixels of `region`, or over all if that is NULL. */
MatteError measure_matte(const MattingPlane *alpha, const MattingPlane *truth,
                         const MattingTrimap *region);

/* The intersection over the union of what is more than half opaque in each. */
double measure_overlap(const MattingPlane *alpha, const MattingPlane *truth);

/* The share of what is more than half opaque that lies in pieces which no white mark touches. */
double measure_debris(const MattingPlane *alpha, const MattingTrimap *marks);

/* A monotonic clock. */
double measure_seconds(void);
