/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A nearly Gaussian blur, in time that does not depend on its radius. */
#pragma once

#include "matting.h"

/* In place. The border's values are taken to go on outside it. Far from any change a constant
 * stays itself, but for 0, which may come out as about 1e-16 of the other values. */
gboolean matting_plane_blur(MattingPlane *plane, float sigma, GError **error);
