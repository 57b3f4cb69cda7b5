/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Takes the solve's known leanings out of its matte. */
#pragma once

#include "matting.h"

/* A new matte, in which the marks still hold. */
void matting_touch_up(const MattingPlane *alpha, const MattingTrimap *trimap,
                      MattingPlane *finished);
