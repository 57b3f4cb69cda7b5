/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "colours/colours.h"

gboolean matting_colours_complete(G_GNUC_UNUSED const MattingJob *job,
                                  G_GNUC_UNUSED MattingResult *result, GError **error)
{
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_OPTION, "Not built yet: colours.");
    return FALSE;
}

double matting_colours_memory(G_GNUC_UNUSED const MattingJob *job)
{
    return 0;
}
