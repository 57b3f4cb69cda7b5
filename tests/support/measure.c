/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/measure.h"

#include "regions/pieces.h"

#include <math.h>
#include <string.h>

MatteError measure_matte(const MattingPlane *alpha, const MattingPlane *truth,
                         const MattingTrimap *region)
{
    g_assert(alpha->width == truth->width && alpha->height == truth->height);
    double sum = 0, squares = 0, worst = 0, count = 0;
    for (size_t i = 0; i < alpha->width * alpha->height; i++) {
        if (region && region->marks[i] != MATTING_UNKNOWN)
            continue;
        const double difference = fabs((double)alpha->values[i] - truth->values[i]);
        sum += difference;
        squares += difference * difference;
        worst = isnan(difference) ? INFINITY : fmax(worst, difference);
        count++;
    }
    return (MatteError){sum / 1000, sum / count, squares / count, worst};
}

double measure_overlap(const MattingPlane *alpha, const MattingPlane *truth)
{
    size_t both = 0, either = 0;
    for (size_t i = 0; i < truth->width * truth->height; i++) {
        both += alpha->values[i] > 0.5f && truth->values[i] > 0.5f;
        either += alpha->values[i] > 0.5f || truth->values[i] > 0.5f;
    }
    return (double)both / (double)MAX(either, 1);
}

double measure_debris(const MattingPlane *alpha, const MattingTrimap *marks)
{
    g_autoptr(MattingTrimap) sides = matting_plane_threshold(alpha, 0.5f, NULL);
    g_autoptr(MattingPieces) pieces =
        matting_pieces_find(sides, MATTING_FOREGROUND, MATTING_JOIN_SIDES, NULL);
    g_autofree gboolean *is_touched = g_new0(gboolean, pieces->count + 1);
    const MattingRun *end = pieces->runs + pieces->n_runs;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        if (memchr(marks->marks + run->start, MATTING_FOREGROUND, run->end - run->start))
            is_touched[run->piece] = TRUE;
    size_t loose = 0, all = 0;
    for (const MattingRun *run = pieces->runs; run < end; run++) {
        all += run->end - run->start;
        loose += is_touched[run->piece] ? 0 : run->end - run->start;
    }
    return (double)loose / (double)MAX(all, 1);
}

double measure_seconds(void)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}
