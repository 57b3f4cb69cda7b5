/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A location's small planes, laid over the photo's pixels. */
#pragma once

#include "matting.h"

/* The location's part, in the pixels of a copy of its photo. */
MattingRect matting_location_part_in(const MattingLocation *location, const MattingImage *photo);

/* Stretches the small plane over a part of the large one. Wherever it is not ½, the large one gets
 * the values of `instead`, or with none of those its side: 1 or 0. */
void matting_plane_lay_over(const MattingPlane *small, MattingRect part,
                            const MattingPlane *instead, MattingPlane *large);
