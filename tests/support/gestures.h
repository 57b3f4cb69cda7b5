/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a user might draw, given the true matte. Lengths are shares of √(width × height). */
#pragma once

#include "matting.h"

MattingTrimap *gesture_blank(size_t width, size_t height);
/* A line with round ends. Here lengths are in pixels. */
void gesture_line(MattingTrimap *marks, const float from[2], const float to[2], float radius,
                  MattingMark mark);

/* Straight strokes well inside each side. */
MattingTrimap *gesture_strokes(const MattingPlane *truth, size_t a_side, guint32 seed);

/* An outline that wanders between two distances from the subject. Below 0 is inside it. */
MattingPlane *gesture_lasso(const MattingPlane *truth, float nearest, float furthest, guint32 seed);

/* A lasso that also cuts straight across bays, as a quick hand does. */
MattingPlane *gesture_loop(const MattingPlane *truth, float nearest, float furthest, guint32 seed);

/* A convex outline of that many straight sides, each between two distances from the subject. */
MattingPlane *gesture_polygon(const MattingPlane *truth, size_t sides, float nearest,
                              float furthest, guint32 seed);

/* The subject's bounds, with a margin between the two on each side. */
MattingPlane *gesture_box(const MattingPlane *truth, float least, float most, guint32 seed);

/* The truth, blurred by `sigma` pixels and made hard. */
MattingPlane *gesture_selection(const MattingPlane *truth, float sigma);

/* The truth as a neural tool might give it: soft, and `side` pixels square. It is scaled back. */
MattingPlane *gesture_small_mask(const MattingPlane *truth, size_t side);

/* Adds one short stroke through the deepest point of the largest region that `alpha` has wrong. */
void gesture_correct(MattingTrimap *marks, const MattingPlane *alpha, const MattingPlane *truth);
