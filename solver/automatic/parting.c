/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/parting.h"

static const float SIGMA = 1.5f; /* in cells */
/* Variances below these are noise. */
static const float COLOUR_NOISE = 1.5e-4f, MASK_NOISE = 1e-3f;

/* The sums that the regression needs. Its result takes the place of the first few. */
enum {
    COLOUR,
    COLOUR_MASK = COLOUR + 3,
    COLOUR_SQUARED = COLOUR_MASK + 3,
    MASK,
    MASK_SQUARED,
    COUNT,
    SUMS
};

typedef struct {
    const MattingImage *photo;
    const MattingPlane *mask;
} Inputs;

MATTING_INLINE void add_pixel(gconstpointer data, size_t x, size_t y, float *sums)
{
    const Inputs *inputs = data;
    const size_t i = y * inputs->mask->width + x;
    const Float4 colour = matting_pixel_vector(inputs->photo->pixels[i]);
    const float mask = matting_clamp_unit(inputs->mask->values[i]);
    for (size_t c = 0; c < 3; c++) {
        sums[COLOUR + c] += colour[c];
        sums[COLOUR_MASK + c] += colour[c] * mask;
    }
    sums[COLOUR_SQUARED] += matting_colour_dot(colour, colour);
    sums[MASK] += mask;
    sums[MASK_SQUARED] += mask * mask;
    sums[COUNT]++;
}

MATTING_VECTORISED static void add_row(const MattingCells *cells, const MattingTrimap *trimap,
                                       const Inputs *inputs, size_t row)
{
    matting_cells_add_unknown(cells, trimap, row, add_pixel, inputs);
}

static void regress(float *values)
{
    const float share = 1 / (values[COUNT] + 1e-6f), mask = share * values[MASK];
    Float4 mean = {0}, covariance = {0};
    for (size_t c = 0; c < 3; c++) {
        mean[c] = share * values[COLOUR + c];
        covariance[c] = share * values[COLOUR_MASK + c] - mean[c] * mask;
    }
    const float colour_variance =
        MAX(share * values[COLOUR_SQUARED] - matting_colour_dot(mean, mean), 0) + COLOUR_NOISE;
    const float mask_variance = MAX(share * values[MASK_SQUARED] - mask * mask, 0) + MASK_NOISE;
    const Float4 slope = covariance / colour_variance;
    const float explained = matting_colour_dot(slope, covariance) / mask_variance;
    for (size_t c = 0; c < 3; c++)
        values[MATTING_PARTING_SLOPE + c] = slope[c];
    values[MATTING_PARTING_OFFSET] = -matting_colour_dot(slope, mean);
    values[MATTING_PARTING_DOUBT] = logf(1.02f - MIN(explained, 1));
}

gboolean matting_parting_measure(MattingCells *parting, size_t side, const MattingImage *photo,
                                 const MattingTrimap *trimap, const MattingPlane *mask,
                                 GError **error)
{
    if (!matting_cells_init(parting, SUMS, side, mask, error))
        return FALSE;
    const Inputs inputs = {photo, mask};
#pragma omp parallel for schedule(dynamic, 4)
    for (size_t row = 0; row < parting->planes[0]->height; row++)
        add_row(parting, trimap, &inputs, row);
    for (size_t k = 0; k < SUMS; k++)
        if (!matting_plane_blur(parting->planes[k], SIGMA, error))
            return FALSE;
    matting_cells_map(parting, regress);
    return TRUE;
}
