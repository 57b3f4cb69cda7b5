/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/patch.h"

enum {
    SIDE = 6,
    LANES = 8, /* a row is one vector, of which the two outer lanes only give the gradient */
    LEAST_KNOWN = SIDE * SIDE / 2,
};

typedef int Int8 __attribute__((vector_size(32)));

static const float NOISE_VARIANCE = 4e-5f;
/* The share of a patch's variance that resampling and a change of view may leave unexplained. */
static const float MODEL_ERROR = 0.02f;
static const float CHANCE_SIMILARITY = 0.65f, FULL_SIMILARITY = 0.9f;
/* What the pull keeps of its weight with no agreement, so that a far patch can still come in. */
static const float LEAST_TRUST = 0.03f;

/* The quantities whose covariances over the patch are needed. */
enum {
    HERE,
    THERE,
    ACROSS,
    DOWN,
    QUANTITIES
};

/* Where the first lane of the first row lies in the frame, and the steps from it. */
typedef struct {
    MattingPoint origin, across, down;
} Placement;

MATTING_INLINE Placement place(const MattingWarp *warp, float scale, MattingPoint centre)
{
    const MattingPoint at = matting_point_scale(centre, scale);
    const MattingHomography *h = &warp->homography;
    const MattingPoint flat = matting_homography_apply(h, at);
    const MattingPoint right = matting_homography_apply(h, (MattingPoint){at.x + 1, at.y});
    const MattingPoint below = matting_homography_apply(h, (MattingPoint){at.x, at.y + 1});
    const MattingPoint across = {right.x - flat.x, right.y - flat.y};
    const MattingPoint down = {below.x - flat.x, below.y - flat.y};
    const MattingPoint moved = matting_point_scale(matting_warp_apply(warp, at), 1 / scale);
    const float left = (LANES - 1) / 2.0f, up = (SIDE - 1) / 2.0f;
    return (Placement){{moved.x - 0.5f - left * across.x - up * down.x,
                        moved.y - 0.5f - left * across.y - up * down.y},
                       across,
                       down};
}

MATTING_INLINE gboolean lies_in(const MattingPlane *plane, Placement p)
{
    for (size_t corner = 0; corner < 4; corner++) {
        const float i = corner % 2 ? LANES - 1 : 0, j = corner > 1 ? SIDE - 1 : 0;
        const MattingPoint point = {p.origin.x + i * p.across.x + j * p.down.x - 0.01f,
                                    p.origin.y + i * p.across.y + j * p.down.y - 0.01f};
        if (!matting_point_is_inside(point, plane->width - 2, plane->height - 2))
            return FALSE;
    }
    return TRUE;
}

MATTING_INLINE Float8 gather(const float *values, Int8 i)
{
    return (Float8){values[i[0]], values[i[1]], values[i[2]], values[i[3]],
                    values[i[4]], values[i[5]], values[i[6]], values[i[7]]};
}

MATTING_INLINE Float8 sample_row(const MattingPlane *plane, Placement p, float row)
{
    const Float8 lanes = {0, 1, 2, 3, 4, 5, 6, 7};
    const Float8 x = p.origin.x + row * p.down.x + lanes * p.across.x;
    const Float8 y = p.origin.y + row * p.down.y + lanes * p.across.y;
    const Int8 column = __builtin_convertvector(x, Int8), line = __builtin_convertvector(y, Int8);
    const Int8 index = line * (int)plane->width + column;
    const float *upper = plane->values, *lower = upper + plane->width;
    const Float8 corners[] = {gather(upper, index), gather(upper + 1, index), gather(lower, index),
                              gather(lower + 1, index)};
    const Float8 s = x - __builtin_convertvector(column, Float8);
    const Float8 top = corners[0] + s * (corners[1] - corners[0]);
    const Float8 bottom = corners[2] + s * (corners[3] - corners[2]);
    return top + (y - __builtin_convertvector(line, Float8)) * (bottom - top);
}

/* Fills the upper triangle, and gives the number of pixels that both pictures have. */
MATTING_INLINE float covariances(const float *row, size_t stride, const MattingPlane *frame,
                                 Placement placement, float result[QUANTITIES][QUANTITIES])
{
    Float8 count = {0}, sums[QUANTITIES] = {0}, products[QUANTITIES][QUANTITIES] = {0};
    for (size_t j = 0; j < SIDE; j++, row += stride) {
        const Float8 here = *(const Float8 *)row;
        Float8 q[QUANTITIES] = {
            [HERE] = here - 0.5f,
            [THERE] = sample_row(frame, placement, (float)j) - 0.5f,
            [ACROSS] = (__builtin_shufflevector(here, here, 1, 2, 3, 4, 5, 6, 7, 7) -
                        __builtin_shufflevector(here, here, 0, 0, 1, 2, 3, 4, 5, 6)) /
                       2,
            [DOWN] = (*(const Float8 *)(row + stride) - *(const Float8 *)(row - stride)) / 2,
        };
        const Int8 inner = {0, -1, -1, -1, -1, -1, -1, 0};
        const Int8 known = inner & (q[HERE] + q[THERE] + q[ACROSS] + q[DOWN] < INFINITY);
        count -= __builtin_convertvector(known, Float8);
        for (size_t a = 0; a < QUANTITIES; a++) {
            q[a] = (Float8)((Int8)q[a] & known);
            sums[a] += q[a];
            for (size_t b = 0; b <= a; b++)
                products[b][a] += q[a] * q[b];
        }
    }
    const float n = matting_lane_sum(count), share = 1 / MAX(n, 1);
    float means[QUANTITIES];
    for (size_t a = 0; a < QUANTITIES; a++) {
        means[a] = share * matting_lane_sum(sums[a]);
        for (size_t b = 0; b <= a; b++)
            result[b][a] = share * matting_lane_sum(products[b][a]) - means[a] * means[b];
    }
    return n;
}

MATTING_INLINE MattingPatchFit judge(float c[QUANTITIES][QUANTITIES], float count)
{
    const float here = c[HERE][HERE], there = c[THERE][THERE], both = c[HERE][THERE];
    const float similarity = 2 * both / (here + there + NOISE_VARIANCE);
    const float agreement = matting_clamp_unit((similarity - CHANCE_SIMILARITY) /
                                               (FULL_SIMILARITY - CHANCE_SIMILARITY));

    /* The residual is here − gain · there, under Cauchy's kernel. */
    const float gain = sqrtf((here + NOISE_VARIANCE) / (there + NOISE_VARIANCE));
    const float residual = MAX(here - 2 * gain * both + gain * gain * there, 0);
    const float expected = NOISE_VARIANCE + MODEL_ERROR * here;
    const float weight = count * (LEAST_TRUST + agreement) / (expected + residual);
    return (MattingPatchFit){
        .pull = {weight * c[ACROSS][ACROSS], weight * c[ACROSS][DOWN], weight * c[DOWN][DOWN],
                 weight * (c[HERE][ACROSS] - gain * c[THERE][ACROSS]),
                 weight * (c[HERE][DOWN] - gain * c[THERE][DOWN])},
        .agreement = agreement,
        .misfit = logf(1 + residual / expected),
    };
}

MATTING_VECTORISED MattingPatchFit matting_patch_fit(const MattingPair *pair, size_t level,
                                                     const MattingWarp *warp, MattingPoint centre)
{
    const MattingPatchFit unseen = {.misfit = NAN};
    const MattingPlane *reference = pair->reference->levels[level];
    const MattingPlane *frame = pair->frame->levels[level];
    const float scale = matting_level_scale(level), half = LANES / 2.0f;
    const MattingPoint corner = {rintf(centre.x / scale) - half, rintf(centre.y / scale) - half};
    if (!matting_point_is_inside(corner, reference->width - LANES + 1,
                                 reference->height - LANES + 1))
        return unseen;
    const Placement placement =
        place(warp, scale, (MattingPoint){corner.x + half, corner.y + half});
    if (!lies_in(frame, placement))
        return unseen;

    float c[QUANTITIES][QUANTITIES];
    const size_t first = ((size_t)corner.y + 1) * reference->width + (size_t)corner.x;
    const float count =
        covariances(reference->values + first, reference->width, frame, placement, c);
    return count >= LEAST_KNOWN ? judge(c, count) : unseen;
}
