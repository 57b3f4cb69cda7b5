/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The mask closes over narrow gaps, as in mesh, but leaves out wide ones. So a wide patch that it
 * took in is a label. Nor is a patch a gap if it is nowhere nearly clear. */
#include "backdrop/paper-dents.h"

#include "core/memory.h"
#include "regions/distance.h"
#include "regions/pieces.h"

#include <math.h>

/* Above the first α a pixel is solid, and a gap has one below the second. */
static const float SOLID = 0.98f, CLEAR = 0.6f;
/* As a share of the picture's size: the radius of a wide patch. */
static const float WIDE = 0.015f;

typedef struct {
    gboolean is_open, is_clear, is_wide;
} Patch;

gboolean matting_paper_fill_dents(const MattingTrimap *mask, MattingPlane *alpha, GError **error)
{
    const float wide = WIDE * sqrtf((float)(alpha->width * alpha->height));
    g_autoptr(MattingTrimap) solid = matting_plane_threshold(alpha, SOLID, error);
    g_autoptr(MattingPlane) room =
        solid ? matting_distance_to(solid, MATTING_FOREGROUND, wide + 1, error) : NULL;
    g_autoptr(MattingPieces) pieces =
        room ? matting_pieces_find(solid, MATTING_BACKGROUND, MATTING_JOIN_SIDES, error) : NULL;
    g_autofree Patch *patches = pieces ? matting_new0(Patch, pieces->count, error) : NULL;
    if (!patches)
        return FALSE;

    const MattingRun *runs = pieces->runs, *end = runs + pieces->n_runs;
    for (const MattingRun *run = runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++) {
            Patch *patch = &patches[run->piece];
            patch->is_open |= mask->marks[i] == MATTING_BACKGROUND;
            patch->is_clear |= alpha->values[i] < CLEAR;
            patch->is_wide |= room->values[i] > wide;
        }
    for (const MattingRun *run = runs; run < end; run++) {
        const Patch patch = patches[run->piece];
        if (!patch.is_open && (patch.is_wide || !patch.is_clear))
            for (size_t i = run->start; i < run->end; i++)
                alpha->values[i] = 1;
    }
    return TRUE;
}
