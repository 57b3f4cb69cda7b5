/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Copies of buffers and results. */
#pragma once

#include "matting.h"

MattingPlane *matting_plane_copy(const MattingPlane *plane, GError **error);
MattingTrimap *matting_trimap_copy(const MattingTrimap *trimap, GError **error);
MattingResult *matting_result_copy(const MattingResult *result, GError **error);
