/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bayesian/bayesian.h"

gboolean matting_bayesian_run(G_GNUC_UNUSED const MattingJob *job,
                              G_GNUC_UNUSED MattingResult *result, GError **error)
{
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_OPTION, "Not built yet: bayesian.");
    return FALSE;
}

double matting_bayesian_memory(G_GNUC_UNUSED const MattingJob *job)
{
    return 0;
}
