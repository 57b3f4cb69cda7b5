/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The user's outline, as it falls on a survey's patches. */
#pragma once

#include "locate/survey.h"

/* An outline's upright bounds, in the photo's pixels. */
typedef struct {
    MattingRect rect;
    gboolean is_box;
} MattingBounds;

/* Of the values from ½ up. The rectangle is empty if there are none. */
MattingBounds matting_outline_bounds(const MattingPlane *outline);

/* A patch's place in an outline. Lengths are in the survey's unit. */
typedef struct {
    float depth; /* from the nearest point outside; the frame is no such point */
    float spine; /* that, over the depth of the deepest disc around it: 1 along a limb's middle */
    float u, v;  /* from −1 to 1 across the bounds, and down them */
} MattingPlace;

/* The further down, the less an outline says of its subject's own shape. */
typedef enum {
    MATTING_SHAPE_LASSO, /* it goes into bays */
    MATTING_SHAPE_LOOP,  /* it is convex */
    MATTING_SHAPE_BOX,
    MATTING_SHAPES
} MattingShape;

typedef struct {
    MattingBounds bounds;
    MattingShape shape;
    MattingPlane *depths; /* for the miniature's pixels, and below 0 outside */
    MattingPlace *places;
    float *covered; /* the share of each patch that is inside */
    float deepest;
} MattingLasso;

MattingLasso *matting_lasso_new(const MattingSurvey *survey, const MattingPlane *outline,
                                MattingBounds bounds, GError **error);
void matting_lasso_free(MattingLasso *lasso);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingLasso, matting_lasso_free)
