/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/closed-form.h"

gboolean matting_closed_form_run(G_GNUC_UNUSED const MattingJob *job,
                                 G_GNUC_UNUSED MattingResult *result, GError **error)
{
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_OPTION, "Not built yet: closed_form.");
    return FALSE;
}

double matting_closed_form_memory(G_GNUC_UNUSED const MattingJob *job)
{
    return 0;
}
