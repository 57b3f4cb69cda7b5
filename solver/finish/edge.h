/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Changes to a matte's edge. All work in place, and lengths are in pixels. */
#pragma once

#include "core/progress.h"

/* Evens out what is smaller than `length`, and keeps each part of the edge as soft as it was. */
gboolean matting_edge_smooth(MattingPlane *alpha, float length, MattingProgress progress,
                             GError **error);
/* Outwards, or inwards if the distance is negative. The picture's border is no edge. */
gboolean matting_edge_shift(MattingPlane *alpha, float distance, MattingProgress progress,
                            GError **error);
/* A crisp edge then takes `width` to go from 10% to 90%. */
gboolean matting_edge_feather(MattingPlane *alpha, float width, GError **error);
/* From 0, which changes nothing, to 1, which leaves only clear and opaque. */
void matting_edge_harden(MattingPlane *alpha, float contrast);
