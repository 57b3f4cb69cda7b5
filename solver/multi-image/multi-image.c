/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/multi-image.h"

gboolean matting_multi_image_run(G_GNUC_UNUSED const MattingJob *job,
                                 G_GNUC_UNUSED MattingResult *result, GError **error)
{
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_OPTION, "Not built yet: multi_image.");
    return FALSE;
}

double matting_multi_image_memory(G_GNUC_UNUSED const MattingJob *job)
{
    return 0;
}
