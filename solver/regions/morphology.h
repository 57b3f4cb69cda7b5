/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Growing and shrinking a soft mask, with its soft edges as they are. */
#pragma once

#include "core/progress.h"

/* Each pixel's highest value within a disc of that radius, or for a negative radius its lowest.
 * What lies outside the plane does not count. The time goes with the radius. */
MattingPlane *matting_plane_grow(const MattingPlane *plane, int radius, MattingProgress progress,
                                 GError **error);

/* Grown and shrunk again: narrower gaps than the disc are bridged, and straight edges stay. */
MattingPlane *matting_plane_close(const MattingPlane *plane, int radius, GError **error);
