/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/corrections.h"

#include "core/job.h"
#include "hints/hints.h"

typedef struct {
    size_t all, selected;
} Tally;

static Tally count_mark(const MattingTrimap *marks, MattingMark mark, const MattingPlane *selection)
{
    Tally tally = {0};
    for (size_t i = 0; i < marks->width * marks->height; i++)
        if (marks->marks[i] == mark) {
            tally.all++;
            tally.selected += selection->values[i] >= 0.5f;
        }
    return tally;
}

/* Strokes of both colours need no selection. One that holds most of neither colour has merely been
 * left over from other work. */
static gboolean go_together(const MattingTrimap *marks, const MattingPlane *selection)
{
    const Tally white = count_mark(marks, MATTING_FOREGROUND, selection);
    const Tally black = count_mark(marks, MATTING_BACKGROUND, selection);
    if (!white.all || !black.all)
        return white.all || black.all;
    return 2 * white.selected > white.all || 2 * black.selected > black.all;
}

gboolean matting_corrections_read(const MattingImage *photo, const MattingImage *paint,
                                  const MattingPlane *selection, MattingTrimap **strokes,
                                  GError **error)
{
    g_auto(MattingHints) read = {0};
    if (!matting_paint_read_as(photo, paint, MATTING_HINTS_MARKS, FALSE, &read, error))
        return FALSE;
    if (matting_trimap_is_scribbled(read.marks) && go_together(read.marks, selection))
        *strokes = g_steal_pointer(&read.marks);
    return TRUE;
}
