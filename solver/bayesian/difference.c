/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bayesian/difference.h"

gboolean matting_difference_run(G_GNUC_UNUSED const MattingJob *job,
                                G_GNUC_UNUSED MattingResult *result, GError **error)
{
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_OPTION, "Not built yet: difference.");
    return FALSE;
}

double matting_difference_memory(G_GNUC_UNUSED const MattingJob *job)
{
    return 0;
}
