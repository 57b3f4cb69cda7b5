/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/settle.h"

#include "core/memory.h"
#include "core/vector.h"

#include <string.h>

/* Bits, so that AND finds what a neighbourhood has in common. */
enum {
    CLEAR = 1,
    OPAQUE = 2,
};

MATTING_VECTORISED static void classify_row(const float *alpha, size_t width,
                                            MattingSettling settling, guint8 *restrict own,
                                            guint8 *restrict common)
{
    for (size_t x = 0; x < width; x++)
        common[x] = own[x] = (guint8)((alpha[x] < settling.threshold) * CLEAR +
                                      (alpha[x] > 1 - settling.threshold) * OPAQUE);
    for (size_t shift = 1; shift <= settling.margin && shift < width; shift++) {
        for (size_t x = shift; x < width; x++)
            common[x] &= own[x - shift];
        for (size_t x = shift; x < width; x++)
            common[x - shift] &= own[x];
    }
}

MATTING_VECTORISED static void settle_row(const guint8 *common, size_t rows, size_t width,
                                          const guint8 *marks, guint8 *restrict settled)
{
    memcpy(settled, common, width);
    for (size_t y = 1; y < rows; y++)
        for (size_t x = 0; x < width; x++)
            settled[x] &= common[y * width + x];
    for (size_t x = 0; x < width; x++) {
        const guint8 side = settled[x] == OPAQUE ? MATTING_FOREGROUND : MATTING_BACKGROUND;
        settled[x] = (marks[x] == MATTING_UNKNOWN) & (settled[x] != 0) ? side : marks[x];
    }
}

MattingTrimap *matting_settle(const MattingTrimap *trimap, const MattingPlane *alpha,
                              MattingSettling settling, GError **error)
{
    const size_t width = trimap->width, height = trimap->height;
    g_autofree guint8 *common = matting_new(guint8, width * height, error);
    MattingTrimap *settled = common ? matting_trimap_new(width, height, error) : NULL;
    if (!settled)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        classify_row(alpha->values + y * width, width, settling, settled->marks + y * width,
                     common + y * width);
#pragma omp parallel for
    for (size_t y = 0; y < height; y++) {
        const size_t top = y - MIN(y, settling.margin),
                     bottom = MIN(y + settling.margin + 1, height);
        settle_row(common + top * width, bottom - top, width, trimap->marks + y * width,
                   settled->marks + y * width);
    }
    return settled;
}

MATTING_VECTORISED static void constrain_row(float *restrict alpha, const guint8 *marks,
                                             size_t width)
{
    for (size_t x = 0; x < width; x++) {
        const float clipped = matting_clamp_unit(alpha[x]), known = marks[x] == MATTING_FOREGROUND;
        alpha[x] = marks[x] == MATTING_UNKNOWN ? clipped : known;
    }
}

void matting_plane_constrain(MattingPlane *alpha, const MattingTrimap *trimap)
{
#pragma omp parallel for
    for (size_t y = 0; y < alpha->height; y++)
        constrain_row(alpha->values + y * alpha->width, trimap->marks + y * alpha->width,
                      alpha->width);
}
