/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/rivalry.h"

#include "core/quantile.h"

#include <string.h>

enum {
    BLUR_ROWS = 500
};

static const float STEEPEST = 0.9f;
/* The colour's step, where there is no edge to measure it at. */
static const float UNSEEN_STEP = 1;

/* The first few are the result's as they are. The rest give its other planes. */
enum {
    MASK_NEAR = MATTING_RIVALRY_MASK_NEAR,
    ALPHA_NEAR = MATTING_RIVALRY_ALPHA_NEAR,
    ALPHA_FAR = MATTING_RIVALRY_ALPHA_FAR,
    DISPUTE = MATTING_RIVALRY_DISPUTE,
    EXCESS = MATTING_RIVALRY_EXCESS,
    PULL,
    PULL_WEIGHT,
    /* How much edge each has, that times the colour's step there, and how much is mixed. */
    MASK_EDGE,
    MASK_EDGE_FAR,
    MASK_STEP,
    MASK_STEP_FAR,
    MASK_ACROSS,
    MASK_MIXED,
    MASK_MIXED_FAR,
    ALPHA_EDGE,
    ALPHA_STEP,
    ALPHA_MIXED,
    SUMS
};

// clang-format off
static const MattingCellBlur side_blurs[] = {
    {MASK_NEAR, MASK_NEAR, 0.7f}, {ALPHA_FAR, ALPHA_NEAR, 2}, {ALPHA_NEAR, ALPHA_NEAR, 0.7f},
};
static const MattingCellBlur edge_blurs[] = {
    {DISPUTE, DISPUTE, 1}, {EXCESS, EXCESS, 3}, {PULL, PULL, 1}, {PULL_WEIGHT, PULL_WEIGHT, 1},
    {MASK_EDGE_FAR, MASK_EDGE, 3}, {MASK_EDGE, MASK_EDGE, 1.2f},
    {MASK_STEP_FAR, MASK_STEP, 3}, {MASK_STEP, MASK_STEP, 1.2f}, {MASK_ACROSS, MASK_ACROSS, 1.2f},
    {MASK_MIXED_FAR, MASK_MIXED, 3}, {MASK_MIXED, MASK_MIXED, 1.2f},
    {ALPHA_EDGE, ALPHA_EDGE, 3}, {ALPHA_STEP, ALPHA_STEP, 3}, {ALPHA_MIXED, ALPHA_MIXED, 3},
};
// clang-format on

float matting_mask_blur(const MattingPlane *mask)
{
    g_autoptr(GArray) slopes = g_array_new(FALSE, FALSE, sizeof(float));
    for (size_t y = 0; y < mask->height; y += MAX(mask->height / BLUR_ROWS, 1)) {
        const float *row = mask->values + y * mask->width;
        const float *next = y + 1 < mask->height ? row + mask->width : row;
        for (size_t x = 0; x + 1 < mask->width; x++) {
            const gboolean inside = row[x] >= 0.5f;
            if (inside == (row[x + 1] >= 0.5f) && inside == (next[x] >= 0.5f))
                continue;
            const float slope = matting_clamp_unit(matting_plane_slope(mask, x, y));
            g_array_append_val(slopes, slope);
        }
    }
    /* A blurred step has a slope of 1 / (σ √2π) in its middle. */
    const float steepest = matting_quantile((float *)slopes->data, slopes->len, STEEPEST);
    return steepest > 0 ? MIN(0.4f / steepest, (float)mask->width) : 0;
}

typedef struct {
    const MattingRivals *rivals;
    const MattingPlane *echo, *near; /* the mask, as blurred cells */
    size_t side;
} Measuring;

MATTING_INLINE void add_pixel(gconstpointer data, size_t x, size_t y, float *sums)
{
    const Measuring *work = data;
    const MattingImage *photo = work->rivals->photo;
    const size_t i = y * photo->width + x, reach = MAX(work->side / 3, 1);
    const Float4 *at = (const Float4 *)photo->pixels + i;
    const Float4 right = at[MIN(photo->width - 1 - x, reach)] - *(at - MIN(x, reach));
    const Float4 down =
        at[MIN(photo->height - 1 - y, reach) * photo->width] - *(at - MIN(y, reach) * photo->width);
    const float step = sqrtf(matting_colour_dot(right, right) + matting_colour_dot(down, down));

    const MattingGradient inwards =
        matting_plane_gradient(work->near, x / work->side, y / work->side);
    const float nearness = sqrtf(inwards.x * inwards.x + inwards.y * inwards.y) + 1e-9f;
    const Float4 across = (right * inwards.x + down * inwards.y) / nearness;
    const float across2 = matting_colour_dot(across, across), scale = 1 / (float)work->side;
    const float level =
        matting_plane_between(work->near, matting_between(x, scale, work->near->width),
                              matting_between(y, scale, work->near->height));
    sums[PULL] += nearness * across2 * (level - 0.5f);
    sums[PULL_WEIGHT] += nearness * across2;

    const float mask = matting_clamp_unit(work->rivals->mask->values[i]);
    const float mask_edge =
        (float)work->side * matting_clamp_unit(matting_plane_slope(work->rivals->mask, x, y));
    const float alpha_edge = (float)work->side * matting_plane_slope(work->rivals->alpha, x, y);
    sums[DISPUTE] += fabsf(work->echo->values[i] - mask);
    sums[EXCESS] += work->echo->values[i] - mask;
    sums[MASK_EDGE] += mask_edge;
    sums[MASK_STEP] += mask_edge * step;
    sums[MASK_ACROSS] += mask_edge * sqrtf(across2);
    sums[MASK_MIXED] += matting_mixedness(mask);
    sums[ALPHA_EDGE] += alpha_edge;
    sums[ALPHA_STEP] += alpha_edge * step;
    sums[ALPHA_MIXED] += matting_mixedness(work->rivals->alpha->values[i]);
}

MATTING_VECTORISED static void add_row(const MattingCells *cells, const Measuring *work, size_t row)
{
    matting_cells_add_unknown(cells, work->rivals->trimap, row, add_pixel, work);
}

static void compare(float *values)
{
    float sums[SUMS];
    memcpy(sums, values, sizeof sums);
    const float least = 0.01f, tiny = 1e-4f;
    const float mask_edge = sums[MASK_EDGE_FAR] + least, alpha_edge = sums[ALPHA_EDGE] + least;
    const float sight = MAX(sums[ALPHA_STEP] / (sums[ALPHA_EDGE] + tiny),
                            sums[MASK_STEP_FAR] / (sums[MASK_EDGE_FAR] + tiny));
    values[MATTING_RIVALRY_PULL] = sums[PULL] / (sums[PULL_WEIGHT] + 1e-6f);
    values[MATTING_RIVALRY_SIGHT] = sums[ALPHA_EDGE] > least ? sight : UNSEEN_STEP;
    values[MATTING_RIVALRY_MASK_STEP] = logf(sums[MASK_STEP] / (sums[MASK_EDGE] + tiny) + least);
    values[MATTING_RIVALRY_MASK_ACROSS] =
        logf(sums[MASK_ACROSS] / (sums[MASK_EDGE] + tiny) + least);
    values[MATTING_RIVALRY_MASK_WIDTH] =
        logf((sums[MASK_MIXED] + least) / (sums[MASK_EDGE] + least));
    values[MATTING_RIVALRY_MASK_WIDTH_FAR] = logf((sums[MASK_MIXED_FAR] + least) / mask_edge);
    values[MATTING_RIVALRY_ALPHA_WIDTH] = logf((sums[ALPHA_MIXED] + least) / alpha_edge);
    values[MATTING_RIVALRY_RAGGED] = logf(alpha_edge / mask_edge);
}

gboolean matting_rivalry_measure(MattingCells *rivalry, size_t side, const MattingRivals *rivals,
                                 const MattingPlane *echo, GError **error)
{
    if (!matting_cells_init(rivalry, SUMS, side, rivals->mask, error))
        return FALSE;
    matting_cells_average(rivalry, MASK_NEAR, rivals->mask);
    matting_cells_average(rivalry, ALPHA_NEAR, rivals->alpha);
    if (!matting_cells_blur(rivalry, side_blurs, G_N_ELEMENTS(side_blurs), error))
        return FALSE;
    const Measuring work = {rivals, echo, rivalry->planes[MASK_NEAR], side};
#pragma omp parallel for schedule(dynamic, 4)
    for (size_t row = 0; row < work.near->height; row++)
        add_row(rivalry, &work, row);
    if (!matting_cells_blur(rivalry, edge_blurs, G_N_ELEMENTS(edge_blurs), error))
        return FALSE;
    matting_cells_map(rivalry, compare);
    return TRUE;
}
