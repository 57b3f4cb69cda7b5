/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/solid.h"

#include "automatic/cells.h"

enum {
    SIDE = 4
};

/* What surrounds a pixel. */
enum {
    ALPHA,
    ALPHA_NEAR,
    ALPHA_FAR,
    MIXED,
    MIXED_NEAR,
    MIXED_FAR,
    /* Of α, and of its outline with the strands blurred away: hair has far more of the first. */
    SLOPE,
    SLOPE_NEAR,
    SLOPE_FAR,
    OUTLINE_NEAR,
    OUTLINE_FAR,
    DOUBT_NEAR,
    DOUBT_FAR,
    UNKNOWN_FAR,
    /* Crisp edges, and those times their distances: how wide the trimap's margins are here. */
    CRISP,
    INNER_MARGIN,
    OUTER_MARGIN,
    PLANES
};

// clang-format off
static const MattingCellBlur first_blurs[] = {
    {ALPHA_NEAR, ALPHA, 0.85f}, {ALPHA_FAR, ALPHA, 4},
    {MIXED_NEAR, MIXED, 1.4f}, {MIXED_FAR, MIXED, 5},
    {SLOPE_NEAR, SLOPE, 1.4f}, {SLOPE_FAR, SLOPE, 5},
    {DOUBT_FAR, DOUBT_NEAR, 4}, {DOUBT_NEAR, DOUBT_NEAR, 0.85f}, {UNKNOWN_FAR, UNKNOWN_FAR, 4},
    {CRISP, CRISP, 5}, {INNER_MARGIN, INNER_MARGIN, 5}, {OUTER_MARGIN, OUTER_MARGIN, 5},
};
static const MattingCellBlur outline_blurs[] = {
    {OUTLINE_FAR, OUTLINE_NEAR, 5}, {OUTLINE_NEAR, OUTLINE_NEAR, 1.2f},
};
// clang-format on

MATTING_INLINE void add_pixel(gconstpointer data, size_t x, size_t y, float *sums)
{
    const MattingSolved *solved = data;
    const size_t i = y * solved->alpha->width + x;
    const size_t square = y / 2 * solved->places->marks->width + x / 2;
    const float slope = matting_plane_slope(solved->alpha, x, y);
    sums[MIXED] += matting_mixedness(solved->alpha->values[i]);
    sums[SLOPE] += slope;
    sums[DOUBT_NEAR] += 2 * sqrtf(solved->variance->values[i]);
    sums[UNKNOWN_FAR]++;
    sums[CRISP] += slope * slope;
    sums[INNER_MARGIN] += slope * slope * solved->places->to_subject->values[square];
    sums[OUTER_MARGIN] += slope * slope * solved->places->to_background->values[square];
}

MATTING_VECTORISED static void measure_row(const MattingSolved *solved, const MattingCells *cells,
                                           size_t row)
{
    matting_cells_add_unknown(cells, solved->trimap, row, add_pixel, solved);
}

static gboolean measure_surroundings(const MattingSolved *solved, MattingCells *cells,
                                     GError **error)
{
    if (!matting_cells_init(cells, PLANES, SIDE, solved->alpha, error))
        return FALSE;
    matting_cells_average(cells, ALPHA, solved->alpha);
    MattingPlane *outline = cells->planes[OUTLINE_NEAR];
#pragma omp parallel for schedule(dynamic, 4)
    for (size_t row = 0; row < outline->height; row++)
        measure_row(solved, cells, row);
    if (!matting_cells_blur(cells, first_blurs, G_N_ELEMENTS(first_blurs), error))
        return FALSE;
#pragma omp parallel for
    for (size_t y = 0; y < outline->height; y++)
        for (size_t x = 0; x < outline->width; x++)
            outline->values[y * outline->width + x] =
                matting_plane_slope(cells->planes[ALPHA_NEAR], x, y) / SIDE;
    return matting_cells_blur(cells, outline_blurs, G_N_ELEMENTS(outline_blurs), error);
}

typedef struct {
    const MattingSolved *solved;
    const MattingBlend *blend;
    const MattingCells *cells;
    const MattingPlane *by_edges;
} Solidifying;

MATTING_INLINE float read_half(const MattingPlane *plane, size_t x, size_t y)
{
    return matting_plane_between(plane, matting_between(x, 0.5f, plane->width),
                                 matting_between(y, 0.5f, plane->height));
}

/* From −1 to 1: how much further a pixel is from a side than the edges around it are. */
MATTING_INLINE float beyond_margin(float distance, const float *around, size_t margin)
{
    const float usual = around[margin] / (around[CRISP] + 1e-7f);
    return matting_limit((distance - usual) / (usual + 3), 1);
}

MATTING_INLINE float solidify_pixel(const Solidifying *work, MattingCellReader *cells, size_t x,
                                    size_t y)
{
    const MattingSolved *solved = work->solved;
    const size_t i = y * solved->alpha->width + x;
    const float alpha = solved->alpha->values[i], mean = solved->mean->values[i];
    float around[PLANES];
    matting_cells_read(cells, x, around, PLANES);

    const float to_subject = read_half(solved->places->to_subject, x, y) + 0.5f;
    const float to_background = read_half(solved->places->to_background, x, y) + 0.5f;
    const float place = to_background / (to_subject + to_background) - 0.5f;
    const float softened = matting_plane_soften(solved->alpha, x, y);
    const float mixed = matting_mixedness(alpha);
    const float step[] = {
        1,
        matting_alpha_odds(alpha),
        softened - 0.5f,
        around[ALPHA] - 0.5f,
        around[ALPHA_NEAR] - 0.5f,
        around[ALPHA_FAR] - 0.5f,
        place,
        read_half(work->by_edges, x, y) - 0.5f,
        beyond_margin(to_subject, around, INNER_MARGIN),
        beyond_margin(to_background, around, OUTER_MARGIN),
        1 / (1 + to_background * to_background / 8),
    };
    const float sum[] = {
        1,
        alpha - 0.5f,
        softened - alpha,
        /* The priors for clear and opaque clip the faint skirt that a lens gives every edge. */
        (1 - mixed) * (softened - alpha),
        around[ALPHA] - alpha,
        around[ALPHA_NEAR] - alpha,
        mixed,
        mixed * place,
        mixed * (alpha - 0.5f),
        mixed * (alpha - 0.5f) * (float)solved->is_compressed,
    };
    const float choice[] = {
        1,
        (float)solved->is_compressed,
        mixed,
        around[MIXED],
        around[MIXED_NEAR],
        around[MIXED_FAR],
        logf(around[SLOPE] + 0.005f),
        logf((around[SLOPE_NEAR] + 0.003f) / (around[OUTLINE_NEAR] + 0.003f)),
        logf((around[SLOPE_FAR] + 0.002f) / (around[OUTLINE_FAR] + 0.002f)),
        around[DOUBT_NEAR],
        around[DOUBT_FAR] / (around[UNKNOWN_FAR] + 1e-3f),
        fabsf(alpha - mean),
        fabsf(around[ALPHA_NEAR] - 0.5f),
        fabsf(around[ALPHA_FAR] - 0.5f),
        place,
    };
    return matting_blend_apply(
        work->blend, i,
        (MattingBlendCues){MATTING_CUES(step), MATTING_CUES(sum), MATTING_CUES(choice)});
}

MATTING_VECTORISED static void solidify_row(const Solidifying *work, size_t y, float *solid)
{
    const size_t width = work->solved->alpha->width;
    const guint8 *marks = work->solved->trimap->marks + y * width;
    const float *alpha = work->solved->alpha->values + y * width;
    MattingCellReader cells = matting_cell_reader(work->cells, y);
    for (size_t x = 0; x < width; x++)
        solid[x] = marks[x] == MATTING_UNKNOWN ? solidify_pixel(work, &cells, x, y) : alpha[x];
}

gboolean matting_solidify(const MattingSolved *solved, const MattingBlend *blend,
                          MattingPlane *solid, GError **error)
{
    g_auto(MattingCells) cells = {0};
    g_autoptr(MattingPlane) by_edges =
        matting_places_by_edges(solved->places, solved->photo, error);
    if (!by_edges || !measure_surroundings(solved, &cells, error))
        return FALSE;
    const Solidifying work = {solved, blend, &cells, by_edges};
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < solid->height; y++)
        solidify_row(&work, y, solid->values + y * solid->width);
    return TRUE;
}
