/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling a careful selection from a loose lasso, stretch by stretch: people trace one side with
 * care, and rush round the hair. */
#pragma once

#include "core/rule.h"
#include "locate/lasso.h"

typedef struct {
    float share;      /* of the outline that follows an edge of the subject */
    float *closeness; /* the same, for the stretch nearest to each patch */
} MattingTracing;

/* The rule's items are the miniature's pixels along the outline. */
MattingTracing matting_tracing_measure(const MattingSurvey *survey, const MattingLasso *lasso,
                                       const MattingRule *rule);

/* Deepens the patches behind traced stretches, as if the lasso had kept its distance there too. */
void matting_tracing_apply(const MattingSurvey *survey, const MattingTracing *tracing,
                           MattingLasso *lasso);
