/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/measure.h"

#include <math.h>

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

double measure_seconds(void)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}
