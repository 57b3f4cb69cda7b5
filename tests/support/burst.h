/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Real bursts through a fence: frame0.png to frame4.png in a folder, of which the middle one is the
 * reference, and perhaps network-background.jpg, the view that a network recovered for it. */
#pragma once

#include "support/sequence.h"

Sequence *burst_load(const char *folder);

typedef struct {
    double precision, recall, f_measure;
} BurstScore;

/* Holds the matte against where the network's background differs from the reference by more than
 * `levels` in some channel, with a tolerance of three pixels. */
BurstScore burst_score(const char *folder, const Sequence *burst, const MattingPlane *alpha,
                       float levels);
