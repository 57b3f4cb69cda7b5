/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/votes.h"

#include "core/memory.h"
#include "core/shrink.h"

enum {
    TILES = 48,
    PEAKS = 3,
    REACH = 64,
    SPAN = 2 * REACH, /* the shifts run from -REACH up to but not including REACH */
    PEAK_RADIUS = 2,
    BATCH = 64, /* voters */
    RUN = 8,    /* vectors of shifts */
};

/* A gradient of this size counts half as much as the steepest. */
static const float SOFT_GRADIENT = 0.04f;
static const float LEAST_VOTER = 0.35f;
static const float LEAST_VOTES = 3;

/* The directions of edges, with a margin of REACH zeros on every side. */
typedef struct {
    size_t width, height, stride;
    float *across, *down;
} Edges;

static void edges_clear(Edges *edges)
{
    g_free(edges->across);
    g_free(edges->down);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Edges, edges_clear)

static size_t edge_index(const Edges *edges, size_t x, size_t y)
{
    return (y + REACH) * edges->stride + x + REACH;
}

static gboolean find_edges(Edges *edges, const MattingPlane *plane, GError **error)
{
    *edges = (Edges){plane->width, plane->height, plane->width + SPAN, NULL, NULL};
    edges->across = matting_new0(float, edges->stride *(plane->height + SPAN), error);
    edges->down = matting_new0(float, edges->stride *(plane->height + SPAN), error);
    if (!edges->across || !edges->down)
        return FALSE;
    for (size_t y = 1; y + 1 < plane->height; y++)
        for (size_t x = 1; x + 1 < plane->width; x++) {
            const float *at = plane->values + y * plane->width + x;
            const float across = at[1] - at[-1], down = at[plane->width] - *(at - plane->width);
            const float length =
                sqrtf(across * across + down * down + SOFT_GRADIENT * SOFT_GRADIENT);
            if (!isnan(length)) {
                edges->across[edge_index(edges, x, y)] = across / length;
                edges->down[edge_index(edges, x, y)] = down / length;
            }
        }
    return TRUE;
}

static void fade(Edges *edges, size_t i, float factor)
{
    edges->across[i] *= factor;
    edges->down[i] *= factor;
}

/* Fades the edges that both pictures have in the same place, and those outside the layer. */
static void keep_unexplained(Edges *here, Edges *there, const MattingPair *pair, float scale)
{
    for (size_t y = 0; y < here->height; y++)
        for (size_t x = 0; x < here->width; x++) {
            const size_t i = edge_index(here, x, y);
            const float across = here->across[i] - there->across[i];
            const float down = here->down[i] - there->down[i];
            const float change = matting_clamp_unit(2 * (across * across + down * down));
            const MattingPoint point = matting_point_scale(matting_pixel_centre(x, y), scale);
            fade(here, i, change * matting_pair_weight(pair, point));
            fade(there, i, change);
        }
}

/* Many voters at once, so that the sums stay in registers. */
MATTING_VECTORISED static void cast_votes(const Edges *here, const Edges *there,
                                          const size_t *voters, size_t count,
                                          float votes[SPAN][SPAN])
{
    const float *across = there->across, *down = there->down;
    const size_t stride = there->stride, origin = edge_index(there, 0, 0);
    for (size_t v = 0; v < SPAN; v++)
        for (size_t u = 0; u < SPAN; u += RUN * sizeof(Float8) / sizeof(float)) {
            Float8 sums[RUN] = {0};
            for (size_t n = 0; n < count; n++) {
                const size_t i = voters[n], first = i - origin + v * stride + u;
                const float x = here->across[i], y = here->down[i];
#pragma GCC unroll 8
                for (size_t k = 0; k < RUN; k++)
                    sums[k] += x * ((const Float8 *)(across + first))[k] +
                               y * ((const Float8 *)(down + first))[k];
            }
#pragma GCC unroll 8
            for (size_t k = 0; k < RUN; k++)
                ((Float8 *)&votes[v][u])[k] += sums[k];
        }
}

/* Takes the strongest shift out of the count. Of equals, as on a regular fence, the shortest. */
static gboolean take_peak(float votes[SPAN][SPAN], MattingPoint *shift)
{
    float best = LEAST_VOTES;
    size_t column = 0, row = 0;
    for (size_t v = PEAK_RADIUS; v < SPAN - PEAK_RADIUS; v++)
        for (size_t u = PEAK_RADIUS; u < SPAN - PEAK_RADIUS; u++) {
            if (votes[v][u] <= best)
                continue;
            const MattingPoint at = {(float)u - REACH, (float)v - REACH};
            const float strength = votes[v][u] / (1 + hypotf(at.x, at.y) / SPAN);
            if (strength > best) {
                best = strength;
                *shift = at;
                column = u;
                row = v;
            }
        }
    if (!row)
        return FALSE;
    for (size_t v = row - PEAK_RADIUS; v <= row + PEAK_RADIUS; v++)
        for (size_t u = column - PEAK_RADIUS; u <= column + PEAK_RADIUS; u++)
            votes[v][u] = 0;
    return TRUE;
}

/* Fills PEAKS matches, with NaN for those that it lacks. */
static void poll_tile(const Edges *here, const Edges *there, size_t left, size_t top, size_t side,
                      MattingMatch *matches)
{
    float votes[SPAN][SPAN] = {0};
    size_t batch[BATCH] = {0}, voters = 0;
    MattingPoint sum = {0};
    for (size_t y = top; y < MIN(top + side, here->height); y++)
        for (size_t x = left + y % 2; x < MIN(left + side, here->width); x += 2) {
            const size_t i = edge_index(here, x, y);
            if (hypotf(here->across[i], here->down[i]) < LEAST_VOTER)
                continue;
            batch[voters++ % BATCH] = i;
            if (voters % BATCH == 0)
                cast_votes(here, there, batch, BATCH, votes);
            sum = (MattingPoint){sum.x + (float)x + 0.5f, sum.y + (float)y + 0.5f};
        }
    cast_votes(here, there, batch, voters % BATCH, votes);
    const MattingPoint centre = matting_point_scale(sum, 1 / (float)MAX(voters, 1));
    for (size_t peak = 0; peak < PEAKS; peak++) {
        MattingPoint shift = {0};
        if (!take_peak(votes, &shift))
            shift.x = NAN;
        matches[peak] = (MattingMatch){centre, {centre.x + shift.x, centre.y + shift.y}};
    }
}

gboolean matting_vote_for_matches(const MattingPair *pair, size_t level, MattingHomography known,
                                  MattingMatches *matches, GError **error)
{
    const MattingPlane *reference = pair->reference->levels[level];
    const MattingImage size = {reference->width, reference->height, NULL};
    g_autoptr(MattingPlane) frame = matting_warp_plane(
        &(MattingWarp){.homography = known}, pair->frame->levels[level], &size, NAN, error);
    g_auto(Edges) here = {0}, there = {0};
    if (!frame || !find_edges(&here, reference, error) || !find_edges(&there, frame, error))
        return FALSE;
    keep_unexplained(&here, &there, pair, matting_level_scale(level));

    const size_t side = matting_shrink_factor(size.width * size.height, TILES);
    const size_t columns = matting_divide_up(size.width, side);
    const size_t tiles =
        MIN(columns * matting_divide_up(size.height, side), MATTING_MAX_MATCHES / PEAKS);
#pragma omp parallel for schedule(dynamic)
    for (size_t tile = 0; tile < tiles; tile++)
        poll_tile(&here, &there, tile % columns * side, tile / columns * side, side,
                  matches->matches + tile * PEAKS);

    matches->count = 0;
    for (size_t i = 0; i < tiles * PEAKS; i++) {
        const MattingMatch match = matches->matches[i];
        if (!isnan(match.to.x))
            matches->matches[matches->count++] =
                (MattingMatch){match.from, matting_homography_apply(&known, match.to)};
    }
    return TRUE;
}
