/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/prior.h"

#include "automatic/parting.h"
#include "core/copy.h"

enum {
    CELLS_ACROSS = 250,
    LEAST_SIDE = 3,
};

/* The colour's step over a cell's side, across the edge. Below the first the photo shows nothing
 * but noise, and the mask stays exactly as it is. */
static const float BLIND = 0.02f, SEEING = 0.045f;
/* In pixels: a selection is at most anti-aliased, and a matte is as blurred as the photo. */
static const float SHARPEST_SOFT = 0.82f, OWN_BLUR = 0.7f;
/* In cells: the rules know no blur outside this range. */
static const float LEAST_BLUR = 0.18f, MOST_BLUR = 2;

typedef struct {
    const MattingRivals *rivals;
    const MattingBlend *blend;
    gboolean is_soft;
    float blur; /* the log of the mask's, in cells */
    MattingCells rivalry, parting;
} Weighing;

static void weighing_clear(Weighing *work)
{
    matting_cells_clear(&work->rivalry);
    matting_cells_clear(&work->parting);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Weighing, weighing_clear)

/* What the rules know of a pixel. */
typedef struct {
    float mask, mask_softened, alpha, alpha_softened;
    float shortfall; /* of the matte against the mask, once it is as blurred */
    float lean;      /* of its colour, to the mask's inside */
    float around[MATTING_RIVALRY_PLANES], doubt;
} Pixel;

/* A selection. Its step keeps the mask's outline, smoothed. */
MATTING_INLINE float weigh_hard(const Weighing *work, size_t item, const Pixel *pixel)
{
    const float *around = pixel->around, is_compressed = (float)work->rivals->is_compressed;
    const float alpha = pixel->alpha - 0.5f, mixed = matting_mixedness(pixel->alpha);
    const float change = pixel->alpha - pixel->mask, excess = around[MATTING_RIVALRY_EXCESS];
    const float step[] = {
        1,
        matting_alpha_odds(pixel->mask_softened),
        pixel->mask_softened - 0.5f,
        around[MATTING_RIVALRY_MASK_NEAR] - 0.5f,
        matting_alpha_odds(pixel->alpha),
        around[MATTING_RIVALRY_ALPHA_FAR] - 0.5f,
        excess,
    };
    const float sum[] = {
        1,
        alpha,
        pixel->alpha_softened - pixel->alpha,
        around[MATTING_RIVALRY_ALPHA_FAR] - 0.5f,
        mixed * alpha,
        mixed * alpha * is_compressed,
        mixed * excess,
    };
    const float choice[] = {
        1,
        is_compressed,
        around[MATTING_RIVALRY_RAGGED],
        around[MATTING_RIVALRY_ALPHA_WIDTH],
        around[MATTING_RIVALRY_DISPUTE],
        /* Whether the mask's edge is one of the photo's. */
        around[MATTING_RIVALRY_MASK_ACROSS],
        around[MATTING_RIVALRY_MASK_STEP],
        around[MATTING_RIVALRY_MASK_WIDTH],
        fabsf(around[MATTING_RIVALRY_PULL]),
        pixel->doubt,
        /* Whether the change goes the way that the edges and the colours point. */
        change,
        change * around[MATTING_RIVALRY_PULL],
        change * pixel->lean,
        change * excess,
    };
    return matting_blend_apply(
        work->blend, item,
        (MattingBlendCues){MATTING_CUES(step), MATTING_CUES(sum), MATTING_CUES(choice)});
}

/* A neural tool's mask. Its step undoes the blur, and keeps the matte's detail where that blurs
 * into the same mask. A mask that is softer here than its blur explains has hair, or was unsure. */
MATTING_INLINE float weigh_soft(const Weighing *work, size_t item, const Pixel *pixel)
{
    const float *around = pixel->around, width = around[MATTING_RIVALRY_MASK_WIDTH_FAR];
    const float alpha = pixel->alpha - 0.5f, mask = pixel->mask - 0.5f;
    const float step[] = {
        1,
        matting_alpha_odds(pixel->mask_softened),
        pixel->mask_softened - 0.5f,
        mask * work->blur,
        mask * width,
        matting_mixedness(pixel->mask) * work->blur,
        matting_alpha_odds(pixel->alpha),
        pixel->alpha_softened - 0.5f,
        around[MATTING_RIVALRY_ALPHA_NEAR] - 0.5f,
        pixel->shortfall,
        pixel->shortfall * work->blur,
        pixel->shortfall * width,
    };
    const float sum[] = {
        1,
        alpha,
        pixel->alpha_softened - pixel->alpha,
        matting_mixedness(pixel->alpha) * alpha,
        matting_mixedness(pixel->alpha) * pixel->shortfall,
    };
    const float choice[] = {
        1,
        (float)work->rivals->is_compressed,
        around[MATTING_RIVALRY_RAGGED],
        around[MATTING_RIVALRY_ALPHA_WIDTH],
        around[MATTING_RIVALRY_DISPUTE],
        width,
        work->blur,
        pixel->doubt,
        alpha - mask,
        fabsf(alpha - mask),
    };
    return matting_blend_apply(
        work->blend, item,
        (MattingBlendCues){MATTING_CUES(step), MATTING_CUES(sum), MATTING_CUES(choice)});
}

typedef struct {
    MattingCellReader rivalry, parting;
} Readers;

MATTING_INLINE float weigh_pixel(const Weighing *work, Readers *readers, size_t x, size_t y,
                                 float echo)
{
    const MattingRivals *rivals = work->rivals;
    const size_t i = y * rivals->alpha->width + x;
    const float mask = matting_clamp_unit(rivals->mask->values[i]);
    const float alpha = rivals->alpha->values[i];
    const float softened = matting_plane_soften(rivals->alpha, x, y);
    if (mask == alpha && softened == alpha)
        return alpha;

    float parting[MATTING_PARTING_PLANES];
    matting_cells_read(&readers->parting, x, parting, MATTING_PARTING_PLANES);
    Pixel pixel = {
        .mask = mask,
        .mask_softened = matting_clamp_unit(matting_plane_soften(rivals->mask, x, y)),
        .alpha = alpha,
        .alpha_softened = softened,
        .shortfall = mask - echo,
        .lean = matting_parting_lean(parting, &rivals->photo->pixels[i]),
        .doubt = parting[MATTING_PARTING_DOUBT],
    };
    matting_cells_read(&readers->rivalry, x, pixel.around, MATTING_RIVALRY_PLANES);
    const float sight =
        matting_clamp_unit((pixel.around[MATTING_RIVALRY_SIGHT] - BLIND) / (SEEING - BLIND));
    if (sight == 0)
        return mask;
    const float weighed = work->is_soft ? weigh_soft(work, i, &pixel) : weigh_hard(work, i, &pixel);
    return mask + sight * (weighed - mask);
}

/* The row comes as the echo. */
MATTING_VECTORISED static void weigh_row(const Weighing *work, size_t y, float *row)
{
    const MattingRivals *rivals = work->rivals;
    const size_t width = rivals->alpha->width;
    Readers readers = {matting_cell_reader(&work->rivalry, y),
                       matting_cell_reader(&work->parting, y)};
    for (size_t x = 0; x < width; x++)
        row[x] = rivals->trimap->marks[y * width + x] == MATTING_UNKNOWN
                     ? weigh_pixel(work, &readers, x, y, row[x])
                     : rivals->alpha->values[y * width + x];
}

MattingPlane *matting_weigh_prior(const MattingRivals *rivals, const MattingAutomaticRules *rules,
                                  GError **error)
{
    const MattingPlane *alpha = rivals->alpha;
    const double size = sqrt((double)(alpha->width * alpha->height));
    const size_t side = (size_t)MAX(round(size / CELLS_ACROSS), LEAST_SIDE);
    const float blur = matting_mask_blur(rivals->mask);
    const gboolean is_soft = blur > SHARPEST_SOFT;
    g_auto(Weighing) work = {rivals, is_soft ? &rules->soft_mask : &rules->hard_mask, is_soft,
                             .blur = logf(CLAMP(blur / (float)side, LEAST_BLUR, MOST_BLUR))};

    g_autoptr(MattingPlane) echo = matting_plane_copy(alpha, error);
    if (!echo ||
        (is_soft && !matting_plane_blur(echo, sqrtf(blur * blur - OWN_BLUR * OWN_BLUR), error)) ||
        !matting_rivalry_measure(&work.rivalry, side, rivals, echo, error) ||
        !matting_parting_measure(&work.parting, side, rivals->photo, rivals->trimap, rivals->mask,
                                 error))
        return NULL;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < alpha->height; y++)
        weigh_row(&work, y, echo->values + y * alpha->width);
    return g_steal_pointer(&echo);
}
