/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/guides.h"

GPtrArray *matting_guides_compute(G_GNUC_UNUSED const MattingJob *job, GError **error)
{
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_OPTION, "Not built yet: guides.");
    return NULL;
}
