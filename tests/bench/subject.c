/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/subject.h"

#include <string.h>

MattingResult *subject_unmix(const MattingImage *photo, const MattingPlane *alpha, MattingMix mix)
{
    g_autoptr(GError) error = NULL;
    MattingResult *result = matting_result_new();
    result->alpha = matting_plane_new(alpha->width, alpha->height, &error);
    g_assert_no_error(error);
    memcpy(result->alpha->values, alpha->values, alpha->width * alpha->height * sizeof(float));
    matting_colours_solve(&(MattingJob){.photo = photo}, mix, result, &error);
    g_assert_no_error(error);
    return result;
}
