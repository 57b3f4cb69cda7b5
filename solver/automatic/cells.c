/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/cells.h"

#include "regions/blur.h"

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
