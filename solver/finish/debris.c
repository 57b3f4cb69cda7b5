/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "finish/debris.h"

#include "core/memory.h"
#include "regions/pieces.h"

#include <string.h>

/* Even a faint hair joins. */
static const float FAINT = 0.04f;

gboolean matting_clear_debris(MattingPlane *alpha, const MattingTrimap *marks, GError **error)
{
    g_autoptr(MattingTrimap) shown = matting_plane_threshold(alpha, FAINT, error);
    g_autoptr(MattingPieces) pieces =
        shown ? matting_pieces_find(shown, MATTING_FOREGROUND, MATTING_JOIN_CORNERS, error) : NULL;
    g_autofree guint8 *is_marked = pieces ? matting_new0(guint8, pieces->count, error) : NULL;
    if (!is_marked)
        return FALSE;
    const MattingRun *end = pieces->runs + pieces->n_runs;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        if (!is_marked[run->piece] &&
            memchr(marks->marks + run->start, MATTING_FOREGROUND, run->end - run->start))
            is_marked[run->piece] = TRUE;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        if (!is_marked[run->piece])
            memset(alpha->values + run->start, 0, (run->end - run->start) * sizeof(float));
    return TRUE;
}
