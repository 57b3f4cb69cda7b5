/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/touch-up.h"

#include "core/vector.h"

/* Least squares only nears 0 and 1, which leaves a haze. */
static const float STRETCH = 0.03f;
/* It smooths thin strands away, which leaves soft edges a little too clear. */
static const float LIFT = 0.07f;
/* And the prior for clear and opaque clips the faint skirt that a lens gives every edge. */
static const float SKIRT = 0.3f;

MATTING_INLINE float finish_pixel(const float *const rows[3], size_t left, size_t x, size_t right)
{
    float blurred = 0;
    for (size_t i = 0; i < 3; i++)
        blurred += (i == 1 ? 2 : 1) * (rows[i][left] + 2 * rows[i][x] + rows[i][right]) / 16;
    const float alpha = rows[1][x], mixed = alpha * (1 - alpha);
    return matting_clamp_unit(alpha + STRETCH * (alpha - 0.5f) + LIFT * mixed +
                              SKIRT * (1 - 4 * mixed) * (blurred - alpha));
}

MATTING_VECTORISED static void finish_row(const MattingPlane *alpha, const guint8 *marks, size_t y,
                                          float *restrict finished)
{
    const size_t last = alpha->width - 1;
    const float *const rows[] = {alpha->values + (MAX(y, 1) - 1) * alpha->width,
                                 alpha->values + y * alpha->width,
                                 alpha->values + MIN(y + 1, alpha->height - 1) * alpha->width};
    for (size_t x = 0; x <= last; x++)
        finished[x] = marks[x] == MATTING_UNKNOWN
                          ? finish_pixel(rows, MAX(x, 1) - 1, x, MIN(x + 1, last))
                          : rows[1][x];
}

void matting_touch_up(const MattingPlane *alpha, const MattingTrimap *trimap,
                      MattingPlane *finished)
{
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < alpha->height; y++)
        finish_row(alpha, trimap->marks + y * alpha->width, y, finished->values + y * alpha->width);
}
