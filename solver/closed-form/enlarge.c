/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/enlarge.h"

#include "core/pixel.h"
#include "linalg/symmetric.h"

enum {
    BLOCK_SIDE = 32
};

/* (a, b) for the window of 3 × 3 around a pixel, by least squares. */
MATTING_INLINE Float4 fit_window(const MattingPlane *alpha, const MattingImage *photo, size_t x,
                                 size_t y)
{
    const size_t columns[] = {MAX(x, 1) - 1, x, MIN(x + 1, alpha->width - 1)};
    const size_t rows[] = {MAX(y, 1) - 1, y, MIN(y + 1, alpha->height - 1)};
    const size_t centre = y * alpha->width + x;
    size_t pixels[9];
    gboolean is_flat = TRUE;
    for (size_t i = 0; i < 9; i++) {
        pixels[i] = rows[i / 3] * alpha->width + columns[i % 3];
        is_flat &= alpha->values[pixels[i]] == alpha->values[centre];
    }
    if (is_flat)
        return (Float4){0, 0, 0, alpha->values[centre]};

    Float4 samples[9], mean = {0};
    float total = 1e-12f;
    for (size_t i = 0; i < 9; i++) {
        const MattingPixel pixel = photo->pixels[pixels[i]];
        samples[i] = (Float4){pixel.r, pixel.g, pixel.b, alpha->values[pixels[i]]};
        mean += pixel.a * samples[i];
        total += pixel.a;
    }
    mean /= total;

    /* Far above the solver's ε: shrinking averaged away noise that the larger photo still has. */
    const float epsilon = 3e-5f;
    Float4 r = {epsilon}, g = {0, epsilon}, b = {0, 0, epsilon};
    for (size_t i = 0; i < 9; i++) {
        const Float4 centred = samples[i] - mean, weighted = photo->pixels[pixels[i]].a * centred;
        r += weighted * centred[0];
        g += weighted * centred[1];
        b += weighted * centred[2];
    }
    const MattingColour a = matting_factors_solve(
        matting_symmetric_factor((MattingSymmetric){r[0], r[1], r[2], g[1], g[2], b[2]}),
        (MattingColour){r[3], g[3], b[3]});
    return (Float4){a.r, a.g, a.b, mean[3] - a.r * mean[0] - a.g * mean[1] - a.b * mean[2]};
}

/* The small pixel that is the second nearest to a large one. */
MATTING_INLINE size_t farther(size_t position, size_t small_size)
{
    return position % 2 ? MIN(position / 2 + 1, small_size - 1) : MAX(position / 2, 1) - 1;
}

typedef struct {
    const MattingPlane *small_alpha;
    const MattingImage *small_photo, *photo;
    MattingPlane *alpha;
} Enlarging;

/* A square of the small matte. */
typedef struct {
    size_t left, top, right, bottom; /* the last two lie just outside */
} Block;

static Block widen(Block block, size_t margin, const MattingPlane *within)
{
    return (Block){block.left - MIN(block.left, margin), block.top - MIN(block.top, margin),
                   MIN(block.right + margin, within->width),
                   MIN(block.bottom + margin, within->height)};
}

MATTING_INLINE gboolean is_level(const MattingPlane *alpha, Block block)
{
    const float first = alpha->values[block.top * alpha->width + block.left];
    int differs = 0;
    for (size_t y = block.top; y < block.bottom && !differs; y++)
        for (size_t x = block.left; x < block.right; x++)
            differs |= alpha->values[y * alpha->width + x] != first;
    return !differs;
}

MATTING_INLINE void fit_and_apply(const Enlarging *work, Block block, Block large)
{
    const MattingPlane *small = work->small_alpha;
    const Block fitted = widen(block, 1, small);
    Float4 lines[BLOCK_SIDE + 2][BLOCK_SIDE + 2];
    for (size_t y = fitted.top; y < fitted.bottom; y++)
        for (size_t x = fitted.left; x < fitted.right; x++)
            lines[y - fitted.top][x - fitted.left] = fit_window(small, work->small_photo, x, y);

    for (size_t y = large.top; y < large.bottom; y++) {
        const Float4 *near = lines[y / 2 - fitted.top];
        const Float4 *far = lines[farther(y, small->height) - fitted.top];
        for (size_t x = large.left, i = y * work->photo->width + x; x < large.right; x++, i++) {
            const size_t own = x / 2 - fitted.left, other = farther(x, small->width) - fitted.left;
            const Float4 line = (9 * near[own] + 3 * (near[other] + far[own]) + far[other]) / 16;
            work->alpha->values[i] =
                matting_colour_dot(line, matting_pixel_vector(work->photo->pixels[i])) + line[3];
        }
    }
}

/* Most blocks are flat, and need no look at the photo. */
MATTING_VECTORISED static void enlarge_block(const Enlarging *work, size_t left, size_t top)
{
    const MattingPlane *small = work->small_alpha, *alpha = work->alpha;
    const Block block = widen((Block){left, top, left + BLOCK_SIDE, top + BLOCK_SIDE}, 0, small);
    const Block large =
        widen((Block){2 * left, 2 * top, 2 * block.right, 2 * block.bottom}, 0, alpha);
    if (!is_level(small, widen(block, 2, small))) {
        fit_and_apply(work, block, large);
        return;
    }
    const float value = small->values[top * small->width + left];
    for (size_t y = large.top; y < large.bottom && value != 0; y++)
        for (size_t x = large.left; x < large.right; x++)
            alpha->values[y * alpha->width + x] = value;
}

MattingPlane *matting_enlarge(const MattingPlane *small_alpha, const MattingImage *small_photo,
                              const MattingImage *photo, GError **error)
{
    const Enlarging work = {small_alpha, small_photo, photo,
                            matting_plane_new(photo->width, photo->height, error)};
    if (!work.alpha)
        return NULL;
#pragma omp parallel for schedule(dynamic, 2)
    for (size_t top = 0; top < small_alpha->height; top += BLOCK_SIDE)
        for (size_t left = 0; left < small_alpha->width; left += BLOCK_SIDE)
            enlarge_block(&work, left, top);
    return work.alpha;
}
