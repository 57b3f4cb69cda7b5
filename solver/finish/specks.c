/* SPDX-License-Identifier: GPL-3.0-or-later */
/* In a soft matte a faint haze may join a speck to the subject, and a faint root joins a hair to
 * it too. So a piece is loose where all that joins it to the rest is far fainter than its own
 * peak. A hole is a speck of 1 − α. */
#include "finish/specks.h"

#include "core/memory.h"
#include "regions/pieces.h"

#include <math.h>

/* Where the pieces are cut apart. The lowest comes first, so that a speck goes with its halo. */
static const float LEVELS[] = {0.002f, 0.03f, 0.125f};
/* How many times the level a peak must reach, above the lowest level. */
static const float PROMINENCE = 4;

typedef struct {
    MattingPlane *alpha;
    size_t area;
    gboolean is_for_holes;
} Search;

typedef struct {
    double mass;
    float peak;
    gboolean reaches_border;
} Speck;

static gboolean reaches_border(MattingRun run, const MattingPlane *plane)
{
    const size_t width = plane->width;
    return run.start % width == 0 || run.end % width == 0 || run.start < width ||
           run.start >= (plane->height - 1) * width;
}

static void measure(const Search *search, const MattingPieces *pieces, Speck *specks)
{
    const float *values = search->alpha->values, rest = search->is_for_holes ? 1 : 0;
    for (size_t r = 0; r < pieces->n_runs; r++) {
        const MattingRun run = pieces->runs[r];
        float mass = 0, peak = 0;
#pragma omp simd reduction(+ : mass) reduction(max : peak)
        for (size_t i = run.start; i < run.end; i++) {
            const float height = fabsf(values[i] - rest);
            mass += height;
            peak = MAX(peak, height);
        }
        Speck *speck = &specks[run.piece];
        speck->mass += mass;
        speck->peak = MAX(speck->peak, peak);
        speck->reaches_border |= reaches_border(run, search->alpha);
    }
}

static MattingPieces *find_pieces(const Search *search, float level, GError **error)
{
    g_autoptr(MattingTrimap) marks =
        matting_plane_threshold(search->alpha, search->is_for_holes ? 1 - level : level, error);
    if (!marks)
        return NULL;
    /* A slanting hair holds together by its corners, and so it encloses a hole. */
    return search->is_for_holes
               ? matting_pieces_find(marks, MATTING_BACKGROUND, MATTING_JOIN_SIDES, error)
               : matting_pieces_find(marks, MATTING_FOREGROUND, MATTING_JOIN_CORNERS, error);
}

static gboolean clear_at(const Search *search, float level, float least_peak, GError **error)
{
    g_autoptr(MattingPieces) pieces = find_pieces(search, level, error);
    g_autofree Speck *specks = pieces ? matting_new0(Speck, pieces->count, error) : NULL;
    if (!specks)
        return FALSE;
    measure(search, pieces, specks);
    size_t largest = 0;
    for (size_t i = 0; i < pieces->count; i++)
        largest = specks[i].mass > specks[largest].mass ? i : largest;

    for (size_t r = 0; r < pieces->n_runs; r++) {
        const MattingRun run = pieces->runs[r];
        const Speck *speck = &specks[run.piece];
        const gboolean is_spared =
            search->is_for_holes ? speck->reaches_border : run.piece == largest;
        /* The area of a crisp piece with the same mass and peak. */
        const double area = round(speck->mass / speck->peak);
        if (!is_spared && speck->peak >= least_peak && area <= (double)search->area)
            for (size_t i = run.start; i < run.end; i++)
                search->alpha->values[i] = search->is_for_holes ? 1 : 0;
    }
    return TRUE;
}

static gboolean clear(Search search, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(LEVELS); i++)
        if (!clear_at(&search, LEVELS[i], i ? PROMINENCE * LEVELS[i] : 0, error))
            return FALSE;
    return TRUE;
}

gboolean matting_remove_specks(MattingPlane *alpha, size_t area, GError **error)
{
    return clear((Search){alpha, area, .is_for_holes = FALSE}, error);
}

gboolean matting_fill_holes(MattingPlane *alpha, size_t area, GError **error)
{
    return clear((Search){alpha, area, .is_for_holes = TRUE}, error);
}
