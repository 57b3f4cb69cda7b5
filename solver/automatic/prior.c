/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/prior.h"

#include "automatic/cells.h"

enum {
    CELLS_ACROSS = 250,
    LEAST_SIDE = 3,
};

/* The colour's step over a cell's side, across the matte's edge. Below the first the photo shows
 * nothing but noise, and the mask stays exactly as it is. */
static const float BLIND = 0.02f, SEEING = 0.045f;

/* What surrounds a pixel. */
enum {
    MASK,
    ALPHA,
    /* How much edge each has, that times the colour's step there, and how much is mixed. */
    MASK_EDGE,
    MASK_STEP,
    MASK_MIXED,
    ALPHA_EDGE,
    ALPHA_STEP,
    ALPHA_MIXED,
    DISPUTE,
    DISPUTE_FAR,
    MASK_EDGE_FAR,
    PLANES
};

// clang-format off
static const MattingCellBlur blurs[] = {
    {DISPUTE_FAR, DISPUTE, 12}, {MASK_EDGE_FAR, MASK_EDGE, 12}, {DISPUTE, DISPUTE, 1},
    {MASK_EDGE, MASK_EDGE, 3}, {MASK_STEP, MASK_STEP, 3}, {MASK_MIXED, MASK_MIXED, 3},
    {ALPHA_EDGE, ALPHA_EDGE, 3}, {ALPHA_STEP, ALPHA_STEP, 3}, {ALPHA_MIXED, ALPHA_MIXED, 3},
};
// clang-format on

MATTING_INLINE float colour_step(const MattingImage *photo, size_t x, size_t y, size_t reach)
{
    const Float4 *row = (const Float4 *)photo->pixels + y * photo->width;
    const Float4 *above = row - MIN(y, reach) * photo->width;
    const Float4 *below = row + MIN(photo->height - 1 - y, reach) * photo->width;
    return sqrtf(
        matting_colour_distance2(row[x - MIN(x, reach)], row[MIN(x + reach, photo->width - 1)]) +
        matting_colour_distance2(above[x], below[x]));
}

MATTING_INLINE void add_unknown_pixel(const MattingRivals *rivals, size_t side, size_t x, size_t y,
                                      float *sums)
{
    const size_t i = y * rivals->alpha->width + x;
    const float mask = matting_clamp_unit(rivals->mask->values[i]),
                alpha = rivals->alpha->values[i];
    const float step = colour_step(rivals->photo, x, y, MAX(side / 3, 1));
    const float mask_edge =
        (float)side * matting_clamp_unit(matting_plane_slope(rivals->mask, x, y));
    const float alpha_edge = (float)side * matting_plane_slope(rivals->alpha, x, y);
    sums[MASK_EDGE] += mask_edge;
    sums[MASK_STEP] += mask_edge * step;
    sums[MASK_MIXED] += matting_mixedness(mask);
    sums[ALPHA_EDGE] += alpha_edge;
    sums[ALPHA_STEP] += alpha_edge * step;
    sums[ALPHA_MIXED] += matting_mixedness(alpha);
    sums[DISPUTE] += fabsf(alpha - mask);
}

MATTING_VECTORISED static void measure_row(const MattingRivals *rivals, const MattingCells *cells,
                                           size_t row)
{
    const size_t side = cells->side, width = rivals->alpha->width;
    const size_t top = row * side, bottom = MIN(top + side, rivals->alpha->height);
    for (size_t column = 0; column < cells->planes[0]->width; column++) {
        const size_t left = column * side, right = MIN(left + side, width);
        float sums[PLANES] = {0};
        for (size_t y = top; y < bottom; y++)
            for (size_t x = left; x < right; x++) {
                sums[MASK] += matting_clamp_unit(rivals->mask->values[y * width + x]);
                sums[ALPHA] += rivals->alpha->values[y * width + x];
                if (rivals->trimap->marks[y * width + x] == MATTING_UNKNOWN)
                    add_unknown_pixel(rivals, side, x, y, sums);
            }
        for (size_t k = 0; k < PLANES; k++)
            cells->planes[k]->values[row * cells->planes[k]->width + column] =
                sums[k] / (float)((right - left) * (bottom - top));
    }
}

MATTING_INLINE float weigh_pixel(const MattingRivals *rivals, const MattingBlend *blend,
                                 const MattingCells *cells, size_t x, size_t y)
{
    const size_t i = y * rivals->alpha->width + x;
    const float mask = matting_clamp_unit(rivals->mask->values[i]),
                alpha = rivals->alpha->values[i];
    if (mask == alpha && matting_plane_soften(rivals->alpha, x, y) == alpha)
        return alpha;
    float around[PLANES];
    matting_cells_read(cells, x, y, around, PLANES);
    const float least = 0.01f;
    const float mask_edge = around[MASK_EDGE] + least, alpha_edge = around[ALPHA_EDGE] + least;
    const float alpha_step = around[ALPHA_STEP] / (around[ALPHA_EDGE] + 1e-4f);
    const float mask_step = around[MASK_STEP] / (around[MASK_EDGE] + 1e-4f);
    const float sight = matting_clamp_unit((MAX(alpha_step, mask_step) - BLIND) / (SEEING - BLIND));
    if (sight == 0 && alpha_edge > 2 * least)
        return mask;

    const float softened = matting_clamp_unit(matting_plane_soften(rivals->mask, x, y));
    const float step[] = {
        1,
        matting_alpha_odds(softened),
        softened - 0.5f,
        around[MASK] - 0.5f,
        matting_alpha_odds(alpha),
        around[ALPHA] - 0.5f,
    };
    const float sum[] = {
        1,
        alpha - 0.5f,
        matting_mixedness(softened) * (softened - alpha),
        matting_mixedness(alpha) * (alpha - 0.5f),
        matting_mixedness(alpha) * (alpha - 0.5f) * (float)rivals->is_compressed,
        matting_mixedness(alpha) * (around[MASK] - around[ALPHA]),
    };
    const float choice[] = {
        1,
        (float)rivals->is_compressed,
        logf(alpha_step + 0.01f),
        logf(mask_step + 0.01f),
        logf(alpha_edge / mask_edge),
        logf((around[ALPHA_MIXED] + least) / alpha_edge),
        logf((around[MASK_MIXED] + least) / mask_edge),
        logf((around[DISPUTE_FAR] + least / 4) / (around[MASK_EDGE_FAR] + least)),
        around[DISPUTE],
        matting_mixedness(alpha),
        alpha - mask,
        fabsf(alpha - mask),
        fabsf(around[MASK] - 0.5f),
    };
    const float blended = matting_blend_apply(
        blend, i, (MattingBlendCues){MATTING_CUES(step), MATTING_CUES(sum), MATTING_CUES(choice)});
    return alpha_edge > 2 * least ? mask + sight * (blended - mask) : blended;
}

MATTING_VECTORISED static void weigh_row(const MattingRivals *rivals, const MattingBlend *blend,
                                         const MattingCells *cells, size_t y, float *weighed)
{
    const size_t width = rivals->alpha->width;
    for (size_t x = 0; x < width; x++)
        weighed[x] = rivals->trimap->marks[y * width + x] == MATTING_UNKNOWN
                         ? weigh_pixel(rivals, blend, cells, x, y)
                         : rivals->alpha->values[y * width + x];
}

/* A selection is at most anti-aliased, and rough. A neural tool's mask is soft, and close. */
static gboolean is_soft(const MattingCells *cells)
{
    const MattingPlane *edge = cells->planes[MASK_EDGE], *mixed = cells->planes[MASK_MIXED];
    double length = 0, area = 0;
    for (size_t i = 0; i < edge->width * edge->height; i++) {
        length += edge->values[i] / (double)cells->side;
        area += mixed->values[i];
    }
    return area > length;
}

MattingPlane *matting_weigh_prior(const MattingRivals *rivals, const MattingAutomaticRules *rules,
                                  GError **error)
{
    const MattingPlane *alpha = rivals->alpha;
    const double size = sqrt((double)(alpha->width * alpha->height));
    g_auto(MattingCells) cells = {0};
    g_autoptr(MattingPlane) weighed = matting_plane_new(alpha->width, alpha->height, error);
    if (!weighed ||
        !matting_cells_init(&cells, PLANES, (size_t)MAX(round(size / CELLS_ACROSS), LEAST_SIDE),
                            alpha, error))
        return NULL;
#pragma omp parallel for schedule(dynamic, 4)
    for (size_t row = 0; row < cells.planes[0]->height; row++)
        measure_row(rivals, &cells, row);
    const MattingBlend *blend = is_soft(&cells) ? &rules->soft_mask : &rules->hard_mask;
    if (!matting_cells_blur(&cells, blurs, G_N_ELEMENTS(blurs), error))
        return NULL;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < alpha->height; y++)
        weigh_row(rivals, blend, &cells, y, weighed->values + y * alpha->width);
    return g_steal_pointer(&weighed);
}
