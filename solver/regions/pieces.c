/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs that touch in neighbouring rows are united. Until they are numbered, a run's `piece` is an
 * earlier run of the same piece, or itself. */
#include "regions/pieces.h"

#include "core/memory.h"
#include "core/vector.h"

#include <string.h>

MATTING_VECTORISED
static guint32 count_runs(const guint8 *row, size_t width, guint8 mark)
{
    guint32 count = row[0] == mark;
    for (size_t x = 1; x < width; x++)
        count += (guint32)((row[x] == mark) & (row[x - 1] != mark));
    return count;
}

static const guint8 *end_of_run(const guint8 *at, const guint8 *end)
{
    const guint8 mark = *at;
    guint64 eight = 0;
    memset(&eight, mark, sizeof eight);
    while ((size_t)(end - at) >= sizeof eight && memcmp(at, &eight, sizeof eight) == 0)
        at += sizeof eight;
    while (at < end && *at == mark)
        at++;
    return at;
}

static void list_runs(const MattingTrimap *trimap, size_t y, MattingMark mark, MattingRun *runs,
                      guint32 next)
{
    const guint8 *at = trimap->marks + y * trimap->width, *end = at + trimap->width;
    for (; (at = memchr(at, (int)mark, (size_t)(end - at))); next++) {
        const guint32 start = (guint32)(at - trimap->marks);
        at = end_of_run(at, end);
        runs[next] = (MattingRun){start, (guint32)(at - trimap->marks), next};
    }
}

static guint32 first_run_of(MattingRun *runs, guint32 run)
{
    while (runs[run].piece != run)
        run = runs[run].piece = runs[runs[run].piece].piece;
    return run;
}

/* `firsts` holds the first run of the upper row, of the lower, and of the one after. */
static void unite_rows(MattingRun *runs, const guint32 firsts[3], size_t width, MattingJoin join)
{
    const size_t slack = join == MATTING_JOIN_CORNERS;
    for (guint32 upper = firsts[0], lower = firsts[1]; upper < firsts[1] && lower < firsts[2];) {
        const size_t start = runs[upper].start + width, end = runs[upper].end + width;
        if (start < runs[lower].end + slack && runs[lower].start < end + slack) {
            const guint32 one = first_run_of(runs, upper), other = first_run_of(runs, lower);
            runs[MAX(one, other)].piece = MIN(one, other);
        }
        if (end < runs[lower].end)
            upper++;
        else
            lower++;
    }
}

MattingPieces *matting_pieces_find(const MattingTrimap *trimap, MattingMark mark, MattingJoin join,
                                   GError **error)
{
    const size_t width = trimap->width, height = trimap->height;
    g_autofree guint32 *firsts = matting_new0(guint32, height + 1, error);
    if (!firsts)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        firsts[y + 1] = count_runs(trimap->marks + y * width, width, (guint8)mark);
    for (size_t y = 0; y < height; y++)
        firsts[y + 1] += firsts[y];

    MattingRun *runs = matting_new0(MattingRun, firsts[height], error);
    if (!runs)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        list_runs(trimap, y, mark, runs, firsts[y]);
    for (size_t y = 1; y < height; y++)
        unite_rows(runs, firsts + y - 1, width, join);

    MattingPieces pieces = {.n_runs = firsts[height], .runs = runs};
    for (size_t i = 0; i < pieces.n_runs; i++)
        runs[i].piece = runs[i].piece == i ? (guint32)pieces.count++ : runs[runs[i].piece].piece;
    return g_memdup2(&pieces, sizeof pieces);
}

void matting_pieces_free(MattingPieces *pieces)
{
    if (pieces)
        g_free(pieces->runs);
    g_free(pieces);
}

MATTING_VECTORISED
static void threshold_row(const float *restrict values, size_t width, float level,
                          guint8 *restrict marks)
{
    for (size_t x = 0; x < width; x++)
        marks[x] = values[x] > level ? MATTING_FOREGROUND : MATTING_BACKGROUND;
}

MattingTrimap *matting_plane_threshold(const MattingPlane *plane, float level, GError **error)
{
    const size_t width = plane->width;
    MattingTrimap *trimap = matting_trimap_new(width, plane->height, error);
    if (!trimap)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < plane->height; y++)
        threshold_row(plane->values + y * width, width, level, trimap->marks + y * width);
    return trimap;
}
