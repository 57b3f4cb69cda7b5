/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "regions/islands.h"

#include "core/memory.h"
#include "regions/pieces.h"

#include <math.h>

typedef struct {
    float weight;
    gboolean is_marked;
} Island;

static Island *weigh(const MattingPieces *pieces, MattingIslands islands, MattingMark mark,
                     GError **error)
{
    Island *weighed = matting_new0(Island, pieces->count, error);
    for (size_t r = 0; weighed && r < pieces->n_runs; r++) {
        const MattingRun run = pieces->runs[r];
        float weight = 0;
        for (size_t i = run.start; i < run.end; i++) {
            const float evidence = islands.evidence ? islands.evidence->values[i] : 1;
            weight += evidence * evidence;
            weighed[run.piece].is_marked |= islands.hints && islands.hints->marks[i] == mark;
        }
        weighed[run.piece].weight += weight;
    }
    return weighed;
}

static gboolean weigh_largest(const MattingTrimap *marks, MattingIslands islands, float *largest,
                              GError **error)
{
    g_autoptr(MattingPieces) pieces =
        matting_pieces_find(marks, MATTING_FOREGROUND, MATTING_JOIN_SIDES, error);
    g_autofree Island *weighed = pieces ? weigh(pieces, islands, MATTING_FOREGROUND, error) : NULL;
    for (size_t i = 0; weighed && i < pieces->count; i++)
        *largest = fmaxf(*largest, weighed[i].weight);
    return weighed != NULL;
}

gboolean matting_remove_islands(MattingPlane *mask, MattingIslands islands, GError **error)
{
    float largest = 0;
    g_autoptr(MattingTrimap) marks = matting_plane_threshold(mask, 0.5f, error);
    if (!marks || !weigh_largest(marks, islands, &largest, error))
        return FALSE;

    const MattingMark mark = islands.value == 1 ? MATTING_FOREGROUND : MATTING_BACKGROUND;
    g_autoptr(MattingPieces) pieces = matting_pieces_find(marks, mark, MATTING_JOIN_SIDES, error);
    g_autofree Island *weighed = pieces ? weigh(pieces, islands, mark, error) : NULL;
    for (size_t r = 0; weighed && r < pieces->n_runs; r++) {
        const MattingRun run = pieces->runs[r];
        const Island island = weighed[run.piece];
        if (island.weight < islands.share * largest && !island.is_marked)
            for (size_t i = run.start; i < run.end; i++)
                mask->values[i] = 1 - islands.value;
    }
    return weighed != NULL;
}
