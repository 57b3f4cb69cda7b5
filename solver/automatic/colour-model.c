/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Samples are clustered at the nodes of a grid. Each pixel blends the posteriors from the four
 * nodes around it, so the grid leaves no seams, and nodes that disagree add to the variance. */
#include "automatic/colour-model.h"

#include "automatic/posterior.h"
#include "automatic/samples.h"
#include "automatic/texture.h"
#include "core/shrink.h"

#include <string.h>

enum {
    SPACING = 20,
    NODES_PER_REPORT = 1 << 12,
};

/* The subject may turn up this much lighter or darker than its samples, by shading. */
static const float SHADING = 0.1f;
/* The background near a pixel varies less than its samples do. */
static const float BACKGROUND_SPREAD = 0.7f;
/* A veil's alpha changes by less than this from pixel to pixel, and it has more than a few. */
static const float VEIL_SLOPE = 0.1f, FEW_PIXELS = 20;

typedef struct {
    const MattingColourModel *model;
    const MattingSampler *background, *foreground;
    const MattingPlane *guess;
    float *first, *second; /* the blended moments */
    size_t columns, rows;  /* of nodes */
    guint8 *is_open;       /* for each node: the square to its lower right has unknown pixels */
} Estimate;

/* The unknown pixels that a node reaches, and its share in each. */
typedef struct {
    size_t count;
    guint32 pixels[4 * SPACING * SPACING];
    float shares[4 * SPACING * SPACING], leans[4 * SPACING * SPACING];
} Reach;

static void find_open_squares(const Estimate *estimate, size_t row)
{
    const MattingTrimap *trimap = estimate->model->trimap;
    for (size_t y = row * SPACING; y < MIN((row + 1) * SPACING, trimap->height); y++) {
        const guint8 *marks = trimap->marks + y * trimap->width;
        for (size_t column = 0; column * SPACING < trimap->width; column++) {
            const guint8 *found =
                memchr(marks + column * SPACING, MATTING_UNKNOWN, trimap->width - column * SPACING);
            if (!found)
                break;
            column = (size_t)(found - marks) / SPACING;
            estimate->is_open[row * estimate->columns + column] = TRUE;
        }
    }
}

static gboolean may_reach(const Estimate *estimate, size_t column, size_t row)
{
    const guint8 *below = estimate->is_open + row * estimate->columns;
    const guint8 *above = row ? below - estimate->columns : below;
    const size_t before = MAX(column, 1) - 1;
    return above[before] || above[column] || below[before] || below[column];
}

static float share_at(size_t pixel, size_t node)
{
    return 1 - fabsf((float)((gssize)pixel - (gssize)node)) / SPACING;
}

static void find_reach(const MattingColourModel *model, size_t node_x, size_t node_y, Reach *reach)
{
    const MattingTrimap *trimap = model->trimap;
    const size_t left = node_x - MIN(node_x, SPACING - 1),
                 right = MIN(node_x + SPACING, trimap->width);
    float column_shares[2 * SPACING];
    for (size_t x = left; x < right; x++)
        column_shares[x - left] = share_at(x, node_x);

    size_t count = 0;
    for (size_t y = node_y - MIN(node_y, SPACING - 1); y < MIN(node_y + SPACING, trimap->height);
         y++) {
        const guint8 *marks = trimap->marks + y * trimap->width;
        if (!memchr(marks + left, MATTING_UNKNOWN, right - left))
            continue;
        const float *leans = model->lean ? model->lean->values + y / 2 * model->lean->width : NULL;
        const float row_share = share_at(y, node_y);
        for (size_t x = left; x < right; x++) {
            if (marks[x] != MATTING_UNKNOWN)
                continue;
            __builtin_prefetch(&model->photo->pixels[y * trimap->width + x]);
            reach->pixels[count] = (guint32)(y * trimap->width + x);
            reach->shares[count] = row_share * column_shares[x - left];
            reach->leans[count++] = leans ? leans[x / 2] : 1;
        }
    }
    reach->count = count;
}

/* As matting_curve_pixel(), but with the channels side by side, since the photo is tame. */
MATTING_INLINE Float4 read_colour(const MattingColourModel *model, guint32 pixel)
{
    const Float4 position = *(const Float4 *)&model->photo->pixels[pixel] * MATTING_CURVE_STEPS;
    const Int4 steps = __builtin_convertvector(position, Int4);
    const float *r = model->curve.values + steps[0], *g = model->curve.values + steps[1],
                *b = model->curve.values + steps[2];
    const Float4 below = {r[0], g[0], b[0]}, above = {r[1], g[1], b[1]};
    return below + (position - __builtin_convertvector(steps, Float4)) * (above - below);
}

/* The first `count` pixels, or as many as fit. */
MATTING_VECTORISED static void read_batch(const MattingColourModel *model, const guint32 *pixels,
                                          size_t count, MattingBatch *restrict batch)
{
    *batch = (MattingBatch){0};
    for (size_t lane = 0; lane < MIN(count, MATTING_LANES); lane++) {
        const Float4 colour = read_colour(model, pixels[lane]);
        matting_batch_set(batch, lane, (MattingColour){colour[0], colour[1], colour[2]}, 1);
    }
}

static void describe_side(const MattingColourModel *model, const MattingSampler *sampler, size_t x,
                          size_t y, MattingSide *side)
{
    MattingSampleList list;
    matting_sampler_find(sampler, MIN(x, model->photo->width - 1), MIN(y, model->photo->height - 1),
                         &list);
    for (size_t n = 0; n < list.count; n++) {
        __builtin_prefetch(&model->photo->pixels[list.pixels[n]]);
        __builtin_prefetch(&model->texture[list.pixels[n]]);
    }

    MattingSamples samples[MATTING_MAX_SAMPLES / MATTING_LANES];
    const size_t n_batches = matting_divide_up(list.count, MATTING_LANES);
    for (size_t n = 0; n < n_batches; n++)
        read_batch(model, list.pixels + n * MATTING_LANES, list.count - n * MATTING_LANES,
                   &samples[n].batch);
    const float least_variance = 1e-6f;
    matting_clusters_find(samples, n_batches, model->clusters, least_variance, &side->colours);

    float sum = 0, squares = 0;
    for (size_t n = 0; n < list.count; n++) {
        const float texture = (float)model->texture[list.pixels[n]] / MATTING_TEXTURE_STEPS;
        sum += texture;
        squares += texture * texture;
    }
    const float count = (float)MAX(list.count, 1);
    side->texture_mean = sum / count;
    side->texture_variance = squares / count - side->texture_mean * side->texture_mean;
}

/* The share of a node's pixels that the guess shows as a smooth veil, such as smoke or fine hair.
 */
static float measure_veil(const MattingPlane *guess, const Reach *reach)
{
    const size_t last = guess->width * guess->height - 1;
    float veiled = 0, all = FEW_PIXELS;
    for (size_t n = 0; n < reach->count; n++) {
        const size_t i = reach->pixels[n];
        const float alpha = guess->values[i];
        const float slope = (fabsf(guess->values[MIN(i + 1, last)] - alpha) +
                             fabsf(guess->values[MIN(i + guess->width, last)] - alpha)) /
                            VEIL_SLOPE;
        veiled += reach->shares[n] * MIN(8 * alpha * (1 - alpha), 1) / (1 + slope * slope);
        all += reach->shares[n];
    }
    return veiled / all;
}

static void fit_node(const Estimate *estimate, size_t x, size_t y, const Reach *reach,
                     MattingLocalModel *local)
{
    MattingSide back, front;
    describe_side(estimate->model, estimate->background, x, y, &back);
    describe_side(estimate->model, estimate->foreground, x, y, &front);
    for (MattingGaussian *g = back.colours.gaussians;
         g < back.colours.gaussians + back.colours.count; g++)
        g->covariance =
            matting_symmetric_add((MattingSymmetric){0}, BACKGROUND_SPREAD, g->covariance);
    for (MattingGaussian *g = front.colours.gaussians;
         g < front.colours.gaussians + front.colours.count; g++)
        g->covariance =
            matting_symmetric_add(g->covariance, SHADING * SHADING, matting_colour_outer(g->mean));
    const float veil = estimate->guess && estimate->model->believes_veils
                           ? measure_veil(estimate->guess, reach)
                           : 0;
    matting_local_model_init(local, &back, &front, estimate->model->sigma, veil);
}

/* From the reach's pixel `start` on, as many as fit. */
MATTING_VECTORISED static void gather_evidence(const Estimate *estimate, const Reach *reach,
                                               size_t start, MattingEvidence *restrict evidence)
{
    const MattingColourModel *model = estimate->model;
    evidence->count = MIN(reach->count - start, MATTING_MOST_EVIDENCE);
    evidence->has_guess = estimate->guess != NULL;
    for (size_t i = 0; i < matting_divide_up(evidence->count, MATTING_LANES) * MATTING_LANES; i++) {
        const size_t n = MIN(start + i, reach->count - 1);
        const guint32 pixel = reach->pixels[n];
        const Float4 colour = read_colour(model, pixel);
        evidence->r[i] = colour[0];
        evidence->g[i] = colour[1];
        evidence->b[i] = colour[2];
        evidence->texture[i] = (float)model->texture[pixel] / MATTING_TEXTURE_STEPS;
        evidence->lean[i] = reach->leans[n];
        evidence->guess[i] = estimate->guess ? estimate->guess->values[pixel] : 0;
    }
}

static void add_node(const Estimate *estimate, size_t x, size_t y)
{
    Reach reach;
    find_reach(estimate->model, x, y, &reach);
    if (reach.count == 0)
        return;
    MattingLocalModel local;
    fit_node(estimate, x, y, &reach, &local);

    for (size_t start = 0; start < reach.count; start += MATTING_MOST_EVIDENCE) {
        MattingEvidence evidence;
        MattingMoments moments;
        gather_evidence(estimate, &reach, start, &evidence);
        matting_posterior_moments(&local, &evidence, &moments);
        for (size_t n = start; n < reach.count && n < start + MATTING_MOST_EVIDENCE; n++) {
            estimate->first[reach.pixels[n]] += reach.shares[n] * moments.first[n - start];
            estimate->second[reach.pixels[n]] += reach.shares[n] * moments.second[n - start];
        }
    }
}

/* In four turns, so that nodes which run together reach no pixel in common. */
static void add_node_rows(const Estimate *estimate, size_t top, size_t bottom)
{
    for (size_t turn = 0; turn < 4; turn++) {
#pragma omp parallel for collapse(2) schedule(dynamic, 4)
        for (size_t row = top + turn / 2; row < bottom; row += 2)
            for (size_t column = turn % 2; column < estimate->columns; column += 2)
                if (may_reach(estimate, column, row))
                    add_node(estimate, column * SPACING, row * SPACING);
    }
}

/* A few rows at a time, so that the later turns find their pixels in the cache. */
static gboolean add_nodes(const Estimate *estimate, MattingProgress progress, GError **error)
{
    const size_t rows = estimate->rows;
#pragma omp parallel for
    for (size_t row = 0; row < rows; row++)
        find_open_squares(estimate, row);

    const size_t batch = 2 * matting_divide_up(NODES_PER_REPORT, 2 * estimate->columns);
    for (size_t top = 0; top < rows; top += batch) {
        if (!matting_progress_report(progress, (double)top / (double)rows, error))
            return FALSE;
        add_node_rows(estimate, top, MIN(top + batch, rows));
    }
    return TRUE;
}

gboolean matting_colour_model_estimate(const MattingColourModel *model,
                                       const MattingTrimap *samples, const MattingPlane *guess,
                                       MattingPlane *mean, MattingPlane *variance,
                                       MattingProgress progress, GError **error)
{
    g_auto(MattingArena) arena = {0};
    const MattingImage *holed = model->has_holes ? model->photo : NULL;
    const size_t columns = matting_divide_up(mean->width - 1, SPACING) + 1;
    const size_t rows = matting_divide_up(mean->height - 1, SPACING) + 1;
    const Estimate estimate = {
        .model = model,
        .background = matting_sampler_new(holed, samples, MATTING_BACKGROUND, &arena, error),
        .foreground = matting_sampler_new(holed, samples, MATTING_FOREGROUND, &arena, error),
        .guess = guess,
        .first = mean->values,
        .second = variance->values,
        .columns = columns,
        .rows = rows,
        .is_open = matting_arena_new(&arena, guint8, columns * rows, error),
    };
    const size_t count = mean->width * mean->height;
#pragma omp parallel for simd
    for (size_t i = 0; i < count; i++)
        estimate.first[i] = estimate.second[i] = model->trimap->marks[i] == MATTING_FOREGROUND;
    if (arena.failed || !add_nodes(&estimate, progress, error))
        return FALSE;
#pragma omp parallel for simd
    for (size_t i = 0; i < count; i++)
        estimate.second[i] =
            matting_clamp_unit(estimate.second[i] - estimate.first[i] * estimate.first[i]);
    return TRUE;
}
