/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Means over square cells of a photo, and over wider and wider surroundings. */
#pragma once

#include "core/between.h"
#include "regions/blur.h"

enum {
    MATTING_MOST_CELL_PLANES = 24
};

typedef struct {
    size_t side, count;
    MattingPlane *planes[MATTING_MOST_CELL_PLANES];
} MattingCells;

/* `count` planes of zeros, for a photo of that size. Clear them after a failure too. */
gboolean matting_cells_init(MattingCells *cells, size_t count, size_t side,
                            const MattingPlane *like, GError **error);
void matting_cells_clear(MattingCells *cells);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingCells, matting_cells_clear)

/* Sets one plane to the cells' means of the values, each held to 0..1. */
void matting_cells_average(const MattingCells *cells, size_t plane, const MattingPlane *values);

/* Adds to a row of cells the means of what `add` sums for each unknown pixel. */
MATTING_INLINE void matting_cells_add_unknown(const MattingCells *cells,
                                              const MattingTrimap *trimap, size_t row,
                                              void (*add)(gconstpointer, size_t, size_t, float *),
                                              gconstpointer data)
{
    const size_t side = cells->side, columns = cells->planes[0]->width;
    const size_t top = row * side, bottom = MIN(top + side, trimap->height);
    for (size_t column = 0; column < columns; column++) {
        const size_t left = column * side, right = MIN(left + side, trimap->width);
        float sums[MATTING_MOST_CELL_PLANES] = {0};
        gboolean has_any = FALSE;
        for (size_t y = top; y < bottom; y++)
            for (size_t x = left; x < right; x++)
                if (trimap->marks[y * trimap->width + x] == MATTING_UNKNOWN) {
                    add(data, x, y, sums);
                    has_any = TRUE;
                }
        const float share = 1 / (float)((right - left) * (bottom - top));
        for (size_t k = 0; has_any && k < cells->count; k++)
            cells->planes[k]->values[row * columns + column] += share * sums[k];
    }
}

/* Lets `change` rewrite each cell's values. */
void matting_cells_map(const MattingCells *cells, void (*change)(float *values));

/* One plane becomes another, or itself, blurred by that many cells. */
typedef struct {
    size_t to, from;
    float sigma;
} MattingCellBlur;

gboolean matting_cells_blur(const MattingCells *cells, const MattingCellBlur *blurs, size_t count,
                            GError **error);

/* Reads the first few planes along one row of pixels, which is quickest from left to right. */
typedef struct {
    const MattingCells *cells;
    MattingBetween down;
    size_t column; /* the last pixel read lies between this and the next */
    float left[MATTING_MOST_CELL_PLANES], rise[MATTING_MOST_CELL_PLANES];
} MattingCellReader;

MATTING_INLINE MattingCellReader matting_cell_reader(const MattingCells *cells, size_t y)
{
    return (MattingCellReader){cells,
                               matting_between(y, 1 / (float)cells->side, cells->planes[0]->height),
                               .column = G_MAXSIZE};
}

MATTING_INLINE void matting_cells_read(MattingCellReader *reader, size_t x, float *values,
                                       size_t count)
{
    const MattingCells *cells = reader->cells;
    const size_t width = cells->planes[0]->width;
    const MattingBetween across = matting_between(x, 1 / (float)cells->side, width);
    const MattingBetween down = reader->down;
    for (size_t k = 0; across.before != reader->column && k < count; k++) {
        const float *upper = cells->planes[k]->values + down.before * width;
        const float *lower = cells->planes[k]->values + down.after * width;
        const size_t a = across.before, b = across.after;
        reader->left[k] = upper[a] + down.share * (lower[a] - upper[a]);
        reader->rise[k] = upper[b] + down.share * (lower[b] - upper[b]) - reader->left[k];
    }
    reader->column = across.before;
    for (size_t k = 0; k < count; k++)
        values[k] = reader->left[k] + across.share * reader->rise[k];
}

typedef struct {
    float x, y;
} MattingGradient;

MATTING_INLINE MattingGradient matting_plane_gradient(const MattingPlane *plane, size_t x, size_t y)
{
    const float *at = plane->values + y * plane->width + x;
    const float across = at[x + 1 < plane->width] - *(at - (x > 0));
    const float down =
        at[y + 1 < plane->height ? plane->width : 0] - *(at - (y > 0 ? plane->width : 0));
    return (MattingGradient){across / 2, down / 2};
}

/* The size of that. */
MATTING_INLINE float matting_plane_slope(const MattingPlane *plane, size_t x, size_t y)
{
    const MattingGradient gradient = matting_plane_gradient(plane, x, y);
    return sqrtf(gradient.x * gradient.x + gradient.y * gradient.y);
}

/* The binomial mean of a pixel and its eight neighbours. */
MATTING_INLINE float matting_plane_soften(const MattingPlane *plane, size_t x, size_t y)
{
    const size_t left = x - (x > 0), right = x + (x + 1 < plane->width);
    const size_t rows[] = {y - (y > 0), y, y + (y + 1 < plane->height)};
    float sum = 0;
    for (size_t i = 0; i < 3; i++) {
        const float *row = plane->values + rows[i] * plane->width;
        sum += (i == 1 ? 2 : 1) * (row[left] + 2 * row[x] + row[right]);
    }
    return sum / 16;
}

/* 1 at ½, and 0 for clear and opaque. */
MATTING_INLINE float matting_mixedness(float alpha)
{
    return 4 * alpha * (1 - alpha);
}

/* About ±1 for clear and opaque. */
MATTING_INLINE float matting_alpha_odds(float alpha)
{
    return logf((alpha + 0.02f) / (1.02f - alpha)) / 4;
}
