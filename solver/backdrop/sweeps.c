/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "backdrop/sweeps.h"

#include <glib.h>

enum {
    POOL_ROUNDS = 2,
    PATH_ROUNDS = 3,
    ROWS = 4,     /* are swept together, as each step waits for the one before it */
    COLUMNS = 64, /* likewise */
};

/* Some rows or columns. */
typedef struct {
    size_t first, count, line_step;
    size_t length, step;
} Lines;

static Lines rows_from(size_t y, size_t width, size_t height)
{
    return (Lines){y * width, MIN(ROWS, height - y), width, width, 1};
}

static Lines columns_from(size_t x, size_t width, size_t height)
{
    return (Lines){x, MIN(COLUMNS, width - x), 1, height, width};
}

/* The way out sums what lies behind, f. The way back adds what lies ahead, which is the next
 * pixel's whole sum less the part that came from here: f + w (next − w f). */
MATTING_VECTORISED
static void pool_lines(Lines lines, const float *joints, float decay, Float8 *values)
{
    for (size_t n = 1; n < lines.length; n++)
        for (size_t k = 0; k < lines.count; k++) {
            const size_t i = lines.first + k * lines.line_step + n * lines.step;
            values[i] += (joints ? decay * joints[i] : decay) * values[i - lines.step];
        }
    for (size_t n = lines.length - 1; n > 0; n--)
        for (size_t k = 0; k < lines.count; k++) {
            const size_t i = lines.first + k * lines.line_step + n * lines.step;
            const float w = joints ? decay * joints[i] : decay;
            values[i - lines.step] = (1 - w * w) * values[i - lines.step] + w * values[i];
        }
}

void matting_pool(MattingJoints joints, float reach, MattingPool *pools)
{
    Float8 *values = &pools->lanes;
    const size_t width = joints.width, height = joints.height;
    const float decay = expf(-2 / reach);
#pragma omp parallel
    for (size_t round = 0; round < POOL_ROUNDS; round++) {
#pragma omp for
        for (size_t y = 0; y < height; y += ROWS)
            pool_lines(rows_from(y, width, height), joints.across, decay, values);
#pragma omp for
        for (size_t x = 0; x < width; x += COLUMNS)
            pool_lines(columns_from(x, width, height), joints.down, decay, values);
    }
#pragma omp parallel for
    for (size_t i = 0; i < width * height; i++) {
        const float weight = pools[i].weight;
        values[i] *= 1 / weight;
        pools[i].weight = weight;
    }
}

MATTING_INLINE void relax(float *value, float before, float cost, gboolean adds)
{
    const float offer = adds ? before + cost : MAX(before, cost);
    *value = MIN(*value, offer);
}

MATTING_INLINE void relax_lines(Lines lines, const float *costs, gboolean adds, float *values)
{
    for (size_t n = 1; n < lines.length; n++)
        for (size_t k = 0; k < lines.count; k++) {
            const size_t i = lines.first + k * lines.line_step + n * lines.step;
            relax(values + i, values[i - lines.step], costs[i], adds);
        }
    for (size_t n = lines.length - 1; n-- > 0;)
        for (size_t k = 0; k < lines.count; k++) {
            const size_t i = lines.first + k * lines.line_step + n * lines.step;
            relax(values + i, values[i + lines.step], costs[i], adds);
        }
}

static void find_paths(size_t width, size_t height, const float *costs, gboolean adds,
                       float *values)
{
#pragma omp parallel
    for (size_t round = 0; round < PATH_ROUNDS; round++) {
#pragma omp for
        for (size_t y = 0; y < height; y += ROWS)
            relax_lines(rows_from(y, width, height), costs, adds, values);
#pragma omp for
        for (size_t x = 0; x < width; x += COLUMNS)
            relax_lines(columns_from(x, width, height), costs, adds, values);
    }
}

void matting_travel(size_t width, size_t height, const float *costs, float *values)
{
    find_paths(width, height, costs, TRUE, values);
}

void matting_flood(size_t width, size_t height, const float *walls, float *values)
{
    find_paths(width, height, walls, FALSE, values);
}
