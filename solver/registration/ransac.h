/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dominant planes among matches, by seeded RANSAC (Wexler et al. 2002, section 4.2). */
#pragma once

#include "registration/features.h"

/* Finds the homography that takes the most matches to within `tolerance`, and removes those from
 * the list. `plane` is the picture that they start from. FALSE if no plane has a handful. */
gboolean matting_take_plane(MattingMatches *matches, const MattingPlane *plane, float tolerance,
                            GRand *random, MattingHomography *homography);
