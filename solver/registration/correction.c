/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/correction.h"

#include "core/memory.h"

enum {
    SPACING = 4, /* of the nodes, in each level's pixels */
    STEPS = 3,
    SWEEPS = 10,
    FLATNESS_STRIDE = 2,
};

static const float TENSION = 12;
/* Below this difference between neighbours, in pixels, the tension acts as a spring. */
static const float SPRING_RANGE = 0.05f;
static const float DAMPING = 1;
static const float OVER_RELAXATION = 1.6f;
/* The drop in the mean robust cost of a patch that shows a layer not to be flat. */
static const float WORTHWHILE = 0.08f;

typedef struct {
    MattingPull pull;  /* on the whole shift */
    float right, down; /* the springs to those neighbours */
} Node;

static MattingPoint node_centre(const MattingWarp *warp, size_t x, size_t y)
{
    return matting_point_scale(matting_pixel_centre(x, y), warp->spacing);
}

static float spring(const MattingWarp *warp, size_t i, size_t j, float scale)
{
    const float across = (warp->across->values[i] - warp->across->values[j]) / scale;
    const float down = (warp->down->values[i] - warp->down->values[j]) / scale;
    return TENSION / sqrtf(across * across + down * down + SPRING_RANGE * SPRING_RANGE);
}

/* A part of the layer that is too thin to show at this level has no say in it. */
static float weight_at(const MattingPair *pair, MattingPoint centre, float scale)
{
    float weight = matting_pair_weight(pair, centre);
    const float reach = scale - 1;
    for (size_t corner = 0; corner < 4 && weight > 0; corner++)
        weight *=
            matting_pair_weight(pair, (MattingPoint){centre.x + (corner % 2 ? reach : -reach),
                                                     centre.y + (corner > 1 ? reach : -reach)});
    return weight;
}

static MattingPull pull_on(const MattingPair *pair, size_t level, const MattingWarp *warp, size_t x,
                           size_t y)
{
    const MattingPoint centre = node_centre(warp, x, y);
    const float scale = matting_level_scale(level), weight = weight_at(pair, centre, scale);
    const MattingPull step =
        weight > 0 ? matting_patch_fit(pair, level, warp, centre).pull : (MattingPull){0};
    const size_t i = y * warp->across->width + x;
    const float across = warp->across->values[i], down = warp->down->values[i];
    const float xx = weight * step.xx + DAMPING, yy = weight * step.yy + DAMPING;
    const float xy = weight * step.xy;
    return (MattingPull){xx, xy, yy, weight * scale * step.x + xx * across + xy * down,
                         weight * scale * step.y + xy * across + yy * down};
}

static void linearise(const MattingPair *pair, size_t level, float stiffness,
                      const MattingWarp *warp, Node *nodes)
{
    const size_t columns = warp->across->width, rows = warp->across->height;
    const float scale = matting_level_scale(level);
#pragma omp parallel for schedule(dynamic, 4)
    for (size_t y = 0; y < rows; y++)
        for (size_t x = 0, i = y * columns; x < columns; x++, i++)
            nodes[i] = (Node){
                pull_on(pair, level, warp, x, y),
                x + 1 < columns ? stiffness * spring(warp, i, i + 1, scale) : 0,
                y + 1 < rows ? stiffness * spring(warp, i, i + columns, scale) : 0,
            };
}

static void relax_node(MattingWarp *warp, const Node *nodes, size_t x, size_t y)
{
    float *across = warp->across->values, *down = warp->down->values;
    const size_t columns = warp->across->width, i = y * columns + x;
    const size_t neighbours[] = {i - 1, i + 1, i - columns, i + columns};
    const float springs[] = {x ? nodes[i - 1].right : 0, nodes[i].right,
                             y ? nodes[i - columns].down : 0, nodes[i].down};
    MattingPull p = nodes[i].pull;
    for (size_t n = 0; n < G_N_ELEMENTS(springs); n++)
        if (springs[n] > 0) {
            p.xx += springs[n];
            p.yy += springs[n];
            p.x += springs[n] * across[neighbours[n]];
            p.y += springs[n] * down[neighbours[n]];
        }
    const float inverse = 1 / (p.xx * p.yy - p.xy * p.xy);
    across[i] += OVER_RELAXATION * (inverse * (p.yy * p.x - p.xy * p.y) - across[i]);
    down[i] += OVER_RELAXATION * (inverse * (p.xx * p.y - p.xy * p.x) - down[i]);
}

/* In a chessboard's order, so that the threads do not matter. */
static void relax(MattingWarp *warp, const Node *nodes)
{
    const size_t columns = warp->across->width, rows = warp->across->height;
#pragma omp parallel if (columns * rows > 4096)
    for (size_t half = 0; half < 2 * (size_t)SWEEPS; half++) {
#pragma omp for
        for (size_t y = 0; y < rows; y++)
            for (size_t x = (y + half) % 2; x < columns; x += 2)
                relax_node(warp, nodes, x, y);
    }
}

static gboolean regrid(MattingWarp *warp, const MattingPlane *picture, float spacing,
                       GError **error)
{
    MattingWarp next = {.homography = warp->homography};
    if (!matting_warp_add_correction(&next, picture->width, picture->height, spacing, error))
        return FALSE;
    for (size_t y = 0, i = 0; y < next.across->height; y++)
        for (size_t x = 0; x < next.across->width; x++, i++) {
            const MattingPoint d = matting_warp_correction(warp, node_centre(&next, x, y));
            next.across->values[i] = d.x;
            next.down->values[i] = d.y;
        }
    matting_warp_clear(warp);
    *warp = next;
    return TRUE;
}

static gboolean is_worthwhile(const MattingPair *pair, const MattingWarp *warp)
{
    const MattingWarp flat = {.homography = warp->homography};
    float gain = 0, total = 0;
    for (size_t y = 0; y < warp->across->height; y += FLATNESS_STRIDE)
        for (size_t x = 0; x < warp->across->width; x += FLATNESS_STRIDE) {
            const MattingPoint centre = node_centre(warp, x, y);
            if (matting_pair_weight(pair, centre) < 0.5f)
                continue;
            const MattingPatchFit before = matting_patch_fit(pair, 0, &flat, centre);
            const MattingPatchFit after = matting_patch_fit(pair, 0, warp, centre);
            if (isnan(before.misfit + after.misfit))
                continue;
            const float weight = MAX(before.agreement, after.agreement);
            gain += weight * (before.misfit - after.misfit);
            total += weight;
        }
    return gain > WORTHWHILE * total;
}

gboolean matting_correct_locally(const MattingPair *pair, MattingFlexibility flexibility,
                                 MattingWarp *warp, GError **error)
{
    for (size_t level = MIN(flexibility.levels, MATTING_PYRAMID_LEVELS); level-- > 0;) {
        if (!regrid(warp, pair->reference->levels[0], SPACING * matting_level_scale(level), error))
            return FALSE;
        g_autofree Node *nodes =
            matting_new(Node, warp->across->width * warp->across->height, error);
        if (!nodes)
            return FALSE;
        for (size_t step = 0; step < STEPS + level; step++) {
            linearise(pair, level, flexibility.stiffness, warp, nodes);
            relax(warp, nodes);
        }
        /* The last level takes most of the time, and is only for detail. */
        if (level == 1 && !is_worthwhile(pair, warp)) {
            matting_warp_clear(warp);
            break;
        }
    }
    return TRUE;
}
