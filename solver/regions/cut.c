/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The least weighted total variation, by Chambolle and Pock's primal-dual steps, from coarse to
 * fine. Like a graph cut it finds the global optimum, but has no liking for the axes. */
#include "regions/cut.h"

#include "core/memory.h"
#include "core/pixel.h"
#include "core/shrink.h"
#include "regions/distance.h"

enum {
    LEVELS = 4,
    STEPS = 40, /* at full size; twice as many at each smaller one */
    STEPS_PER_REPORT = 20,
    BINS = 16, /* for each colour */
    COLOURS = BINS * BINS * BINS,
};

static const float EDGE_CONTRAST = 0.04f;
static const float COST_ON_EDGE = 0.15f;
static const float OVERWHELMING = 1000;

/* Each array has a row of zeros before it and after it. */
typedef struct {
    size_t width, height;
    float *memory;
    float *evidence, *cost;
    float *mask, *ahead;  /* the primal variable, and its extrapolation */
    float *across, *down; /* the dual */
} Level;

typedef struct {
    Level levels[LEVELS];
} Levels;

static void levels_clear(Levels *all)
{
    for (size_t i = 0; i < LEVELS; i++)
        g_free(all->levels[i].memory);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Levels, levels_clear)

static gboolean level_init(Level *level, size_t width, size_t height, GError **error)
{
    float **arrays[] = {&level->evidence, &level->cost,   &level->mask,
                        &level->ahead,    &level->across, &level->down};
    const size_t length = width * (height + 2);
    level->width = width;
    level->height = height;
    level->memory = matting_new0(float, G_N_ELEMENTS(arrays) * length, error);
    for (size_t i = 0; level->memory && i < G_N_ELEMENTS(arrays); i++)
        *arrays[i] = level->memory + i * length + width;
    return level->memory != NULL;
}

/* The square of the step in colour between two pixels, as far as it is the subject's. */
static float step2(MattingOutline outline, size_t i, size_t j)
{
    const Float4 *photo = (const Float4 *)outline.photo->pixels;
    const float own = matting_colour_distance2(photo[i], photo[j]);
    if (!outline.plate)
        return own;
    const Float4 *plate = (const Float4 *)outline.plate->pixels;
    const float unshared = matting_colour_distance2(photo[i] - plate[i], photo[j] - plate[j]);
    return MIN(own, unshared);
}

static void fill_finest(Level *level, MattingOutline outline, const MattingPlane *evidence)
{
#pragma omp parallel for
    for (size_t y = 0; y < level->height; y++)
        for (size_t x = 0, i = y * level->width; x < level->width; x++, i++) {
            const float edge2 = step2(outline, i, x + 1 < level->width ? i + 1 : i) +
                                step2(outline, i, y + 1 < level->height ? i + level->width : i);
            level->cost[i] =
                COST_ON_EDGE + (1 - COST_ON_EDGE) / (1 + edge2 / (EDGE_CONTRAST * EDGE_CONTRAST));
            level->evidence[i] = evidence->values[i] / outline.tension;
        }
}

/* A square has four times a pixel's area, and twice its side. */
static void fill_coarser(Level *coarse, const Level *fine)
{
    for (size_t y = 0; y < fine->height; y++)
        for (size_t x = 0; x < fine->width; x++) {
            const size_t i = y * fine->width + x, square = y / 2 * coarse->width + x / 2;
            coarse->evidence[square] += fine->evidence[i] / 2;
            coarse->cost[square] =
                x % 2 || y % 2 ? MIN(coarse->cost[square], fine->cost[i]) : fine->cost[i];
        }
}

static void start_from(Level *fine, const Level *coarse)
{
    for (size_t y = 0; y < fine->height; y++)
        for (size_t x = 0; x < fine->width; x++) {
            const size_t i = y * fine->width + x, square = y / 2 * coarse->width + x / 2;
            fine->mask[i] = fine->ahead[i] = coarse->mask[square];
            fine->across[i] = coarse->across[square];
            fine->down[i] = coarse->down[square];
        }
}

MATTING_VECTORISED static void step_dual(const Level *level, size_t y)
{
    const size_t width = level->width;
    const float *restrict ahead = level->ahead + y * width, *restrict cost =
                                                                level->cost + y * width;
    float *restrict across = level->across + y * width, *restrict down = level->down + y * width;
    const float has_below = y + 1 < level->height ? 1 : 0;
#pragma omp simd
    for (size_t x = 0; x < width; x++) {
        const float u = across[x] + (ahead[x + 1] - ahead[x]) / 2;
        const float v = has_below * (down[x] + (ahead[x + width] - ahead[x]) / 2);
        const float length = sqrtf(u * u + v * v);
        const float shrink = cost[x] / (length > cost[x] ? length : cost[x]);
        across[x] = shrink * u;
        down[x] = shrink * v;
    }
    across[width - 1] = 0;
}

MATTING_VECTORISED static void step_primal(const Level *level, size_t y)
{
    const size_t width = level->width, first = y * width;
    const float *across = level->across + first, *left = across - 1;
    const float *down = level->down + first, *above = down - width;
    float *mask = level->mask + first, *ahead = level->ahead + first;
    const float *evidence = level->evidence + first;
#pragma omp simd
    for (size_t x = 0; x < width; x++) {
        const float force = across[x] - left[x] + down[x] - above[x] + evidence[x];
        const float next = matting_clamp_unit(mask[x] + force / 4);
        ahead[x] = 2 * next - mask[x];
        mask[x] = next;
    }
}

static void take_steps(const Level *level)
{
#pragma omp parallel if (level->width * level->height > 100000)
    for (size_t step = 0; step < STEPS_PER_REPORT; step++) {
#pragma omp for
        for (size_t y = 0; y < level->height; y++)
            step_dual(level, y);
#pragma omp for
        for (size_t y = 0; y < level->height; y++)
            step_primal(level, y);
    }
}

MattingPlane *matting_cut(MattingOutline outline, const MattingPlane *evidence,
                          MattingProgress progress, GError **error)
{
    const MattingImage *photo = outline.photo;
    g_auto(Levels) all = {0};
    Level *levels = all.levels;
    for (size_t i = 0; i < LEVELS; i++) {
        if (!level_init(&levels[i], matting_divide_up(photo->width, 1U << i),
                        matting_divide_up(photo->height, 1U << i), error))
            return NULL;
        if (i)
            fill_coarser(&levels[i], &levels[i - 1]);
        else
            fill_finest(&levels[i], outline, evidence);
    }
    for (size_t i = LEVELS; i-- > 0;) {
        if (i + 1 < LEVELS)
            start_from(&levels[i], &levels[i + 1]);
        for (size_t step = 0; step < (size_t)STEPS << i; step += STEPS_PER_REPORT)
            take_steps(&levels[i]);
        if (!matting_progress_report(progress, 1.0 / (1U << i), error))
            return NULL;
    }

    MattingPlane *mask = matting_plane_new(photo->width, photo->height, error);
    for (size_t i = 0; mask && i < photo->width * photo->height; i++)
        mask->values[i] = levels[0].mask[i] > 0.5f ? 1 : 0;
    return mask;
}

static size_t colour_bin(MattingPixel pixel)
{
    const float top = BINS - 0.001f;
    const int bin =
        ((int)(pixel.r * top) * BINS + (int)(pixel.g * top)) * BINS + (int)(pixel.b * top);
    return (size_t)bin;
}

gboolean matting_add_colour_evidence(const MattingImage *photo, const MattingPlane *evidence,
                                     float weight, MattingPlane *sum, GError **error)
{
    g_autofree double *counts = matting_new0(double, 2 * COLOURS, error);
    if (!counts)
        return FALSE;
    const size_t n_pixels = photo->width * photo->height;
    double totals[2] = {1, 1};
    for (size_t i = 0; i < n_pixels; i++) {
        const size_t side = evidence->values[i] > 0;
        const float sureness = matting_clamp_unit(fabsf(evidence->values[i]) - 0.5f);
        counts[2 * colour_bin(photo->pixels[i]) + side] += sureness;
        totals[side] += sureness;
    }
#pragma omp parallel for
    for (size_t i = 0; i < n_pixels; i++) {
        const double *count = counts + 2 * colour_bin(photo->pixels[i]);
        const double back = count[0] / totals[0], front = count[1] / totals[1];
        sum->values[i] += weight * (float)((front - back) / (front + back + 0.1 / COLOURS));
    }
    return TRUE;
}

void matting_add_hint_evidence(const MattingTrimap *hints, MattingPlane *evidence)
{
    for (size_t i = 0; hints && i < hints->width * hints->height; i++)
        if (hints->marks[i] != MATTING_UNKNOWN)
            evidence->values[i] =
                hints->marks[i] == MATTING_FOREGROUND ? OVERWHELMING : -OVERWHELMING;
}

MattingPlane *matting_mask_grow(const MattingPlane *mask, float margin, GError **error)
{
    g_autoptr(MattingTrimap) marks = matting_trimap_new(mask->width, mask->height, error);
    if (!marks)
        return NULL;
    for (size_t i = 0; i < mask->width * mask->height; i++)
        marks->marks[i] = mask->values[i] > 0.5f ? MATTING_FOREGROUND : MATTING_BACKGROUND;
    MattingPlane *grown = matting_distance_to(marks, MATTING_FOREGROUND, margin + 1, error);
    for (size_t i = 0; grown && i < mask->width * mask->height; i++)
        grown->values[i] = matting_clamp_unit(margin + 1 - grown->values[i]);
    return grown;
}
