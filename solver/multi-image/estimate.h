/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The matte of a registered stack, under all three priors (Wexler et al. 2002, section 3). */
#pragma once

#include "multi-image/regression.h"

typedef struct {
    MattingPlane *alpha;
    MattingPlane *precision; /* the reciprocal of α's variance, by the frames alone */
} MattingMatte;

/* Clear the matte after a failure too. */
gboolean matting_estimate(const MattingObserver *observer, MattingMatte *matte,
                          MattingProgress progress, GError **error);
void matting_matte_clear(MattingMatte *matte);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingMatte, matting_matte_clear)
