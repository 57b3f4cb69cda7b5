/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/rows.h"

enum {
    COST_PER_REPORT = 1 << 21,
    LEAST_ROWS = 16,
};

gboolean matting_for_rows(size_t height, size_t cost, MattingRowFunc function, gpointer data,
                          MattingProgress progress, GError **error)
{
    const size_t batch = MAX(COST_PER_REPORT / cost, LEAST_ROWS);
    for (size_t top = 0; top < height; top += batch) {
        if (!matting_progress_report(progress, (double)top / (double)height, error))
            return FALSE;
#pragma omp parallel for schedule(dynamic, 4)
        for (size_t y = top; y < MIN(top + batch, height); y++)
            function(y, data);
    }
    return TRUE;
}
