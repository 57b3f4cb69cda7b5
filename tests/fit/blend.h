/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fitting a blend of two answers for α, by the least absolute error. */
#pragma once

#include "automatic/fitted.h"
#include "matting.h"

typedef struct {
    size_t counts[3]; /* of each rule's cues */
    GArray *rows;     /* floats: the truth, the weight, and all the cues */
    /* For what the blend is applied to next: one pixel in `stride` is taken, with that weight. */
    const MattingPlane *truth;
    size_t stride;
    float weight;
} BlendFit;

/* Starts to observe the blend, which must then be applied on one thread. */
void blend_fit_start(BlendFit *fit, MattingBlend *blend);

/* Ends that, and improves the blend from its present weights. */
void blend_fit_finish(BlendFit *fit, MattingBlend *blend);

void blend_print(const MattingBlend *blend, const char *name);
