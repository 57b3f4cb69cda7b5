/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/cells.h"

#include <string.h>

gboolean matting_cells_init(MattingCells *cells, size_t count, size_t side,
                            const MattingPlane *like, GError **error)
{
    *cells = (MattingCells){.side = side, .count = count};
    for (size_t k = 0; k < count; k++) {
        cells->planes[k] = matting_plane_new(matting_divide_up(like->width, side),
                                             matting_divide_up(like->height, side), error);
        if (!cells->planes[k])
            return FALSE;
    }
    return TRUE;
}

void matting_cells_clear(MattingCells *cells)
{
    for (size_t k = 0; k < cells->count; k++)
        matting_plane_free(cells->planes[k]);
}

MATTING_VECTORISED static void average_row(const MattingPlane *values, size_t side, size_t row,
                                           size_t columns, float *restrict means)
{
    const size_t top = row * side, bottom = MIN(top + side, values->height);
    for (size_t column = 0; column < columns; column++) {
        const size_t left = column * side, right = MIN(left + side, values->width);
        float sum = 0;
        for (size_t y = top; y < bottom; y++)
            for (size_t x = left; x < right; x++)
                sum += matting_clamp_unit(values->values[y * values->width + x]);
        means[column] = sum / (float)((right - left) * (bottom - top));
    }
}

void matting_cells_average(const MattingCells *cells, size_t plane, const MattingPlane *values)
{
    MattingPlane *means = cells->planes[plane];
#pragma omp parallel for
    for (size_t row = 0; row < means->height; row++)
        average_row(values, cells->side, row, means->width, means->values + row * means->width);
}

void matting_cells_map(const MattingCells *cells, void (*change)(float *values))
{
#pragma omp parallel for
    for (size_t i = 0; i < cells->planes[0]->width * cells->planes[0]->height; i++) {
        float values[MATTING_MOST_CELL_PLANES];
        for (size_t k = 0; k < cells->count; k++)
            values[k] = cells->planes[k]->values[i];
        change(values);
        for (size_t k = 0; k < cells->count; k++)
            cells->planes[k]->values[i] = values[k];
    }
}

gboolean matting_cells_blur(const MattingCells *cells, const MattingCellBlur *blurs, size_t count,
                            GError **error)
{
    for (const MattingCellBlur *blur = blurs; blur < blurs + count; blur++) {
        MattingPlane *plane = cells->planes[blur->to];
        if (blur->from != blur->to)
            memcpy(plane->values, cells->planes[blur->from]->values,
                   plane->width * plane->height * sizeof(float));
        if (!matting_plane_blur(plane, blur->sigma, error))
            return FALSE;
    }
    return TRUE;
}
