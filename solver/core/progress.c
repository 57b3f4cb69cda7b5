/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/progress.h"

#include <glib/gi18n-lib.h>

MattingProgress matting_progress_part(MattingProgress progress, double from, double to)
{
    progress.start += from * progress.span;
    progress.span *= to - from;
    return progress;
}

MattingProgress matting_progress_step(MattingProgress progress, size_t step, size_t steps)
{
    return matting_progress_part(progress, (double)step / (double)steps,
                                 (double)(step + 1) / (double)steps);
}

gboolean matting_progress_report(MattingProgress progress, double fraction, GError **error)
{
    if (!progress.function ||
        progress.function(progress.start + CLAMP(fraction, 0, 1) * progress.span, progress.data))
        return TRUE;
    g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_CANCELLED, _("Cancelled."));
    return FALSE;
}
