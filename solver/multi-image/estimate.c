/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/estimate.h"

#include "core/memory.h"
#include "multi-image/follow.h"
#include "multi-image/priors.h"
#include "multi-image/rows.h"

enum {
    SWEEPS = 3
};

/* The exponents of the beta distribution, and what the mask adds to the one on its side. */
static const float BETA = 0.5f;
static const float BETA_OF_MASK = 2;
/* Where all else is silent, the mask decides. */
static const float MASK_WEIGHT = 0.01f;
/* The precision of α given one neighbour's on a flat part of the photo, and the step in colour at
 * which that has fallen to a quarter. */
static const float NEIGHBOUR_WEIGHT = 100;
static const float EDGE_STEP = 0.03f;
/* No count of frames makes α surer than this: lenses and resampling blur them all. */
static const float MAX_PRECISION = 1e4f;

typedef struct {
    const MattingObserver *observer;
    const MattingImage *photo;
    const MattingTrimap *hints;
    MattingEstimator estimator;
    gboolean bounded;
    float hardness, smoothness;
    MattingEnergy *energies;
    MattingMatte *matte;
    const float *before; /* α after the last sweep */
} Work;

static float solve_pixel(const Work *work, size_t x, size_t y, MattingParabola neighbours)
{
    const size_t i = y * work->photo->width + x;
    if (work->hints && work->hints->marks[i] != MATTING_UNKNOWN)
        return work->hints->marks[i] == MATTING_FOREGROUND ? 1 : 0;

    const MattingStack *stack = work->observer->stack;
    const float mask = matting_plane_sample(
        stack->mask, matting_point_scale(matting_pixel_centre(x, y), 1 / stack->scale));
    const MattingBeta beta = {work->hardness * (BETA + BETA_OF_MASK * (1 - mask)),
                              work->hardness * (BETA + BETA_OF_MASK * 0.25f * mask)};
    return matting_energy_minimise(
        &work->energies[i], matting_parabola_add(neighbours, (MattingParabola){mask, MASK_WEIGHT}),
        beta);
}

static void observe_row(size_t y, gpointer data)
{
    const Work *work = data;
    for (size_t x = 0, i = y * work->photo->width; x < work->photo->width; x++, i++) {
        const MattingScatter scatter = matting_observe(work->observer, x, y);
        MattingEnergy *energy = &work->energies[i];
        *energy = matting_energy_of(&scatter, work->estimator, work->bounded);
        work->matte->precision->values[i] =
            energy->slope.weight / (1 + energy->slope.weight / MAX_PRECISION);
        work->matte->alpha->values[i] = solve_pixel(work, x, y, (MattingParabola){0});
    }
}

/* Prior 3 (section 3.6). The paper weighs a neighbour by the gradient along the step to it; the
 * difference in colour is that, and also sees a hair one pixel wide. */
static void smooth_row(size_t y, gpointer data)
{
    const Work *work = data;
    const size_t width = work->photo->width, height = work->photo->height;
    const Float4 *colours = (const Float4 *)work->photo->pixels;
    for (size_t x = 0, i = y * width; x < width; x++, i++) {
        const size_t rows[] = {y ? i - width : i, i, y + 1 < height ? i + width : i};
        const size_t left = x > 0, right = x + 1 < width;
        const size_t around[] = {rows[0] - left, rows[0],        rows[0] + right, i - left,
                                 i + right,      rows[2] - left, rows[2],         rows[2] + right};
        gboolean is_settled = TRUE;
        for (size_t n = 0; n < G_N_ELEMENTS(around); n++)
            is_settled &= work->before[around[n]] == work->before[i];
        work->matte->alpha->values[i] = work->before[i];
        if (is_settled)
            continue;

        float sum = 0, total = 0;
        for (size_t n = 0; n < G_N_ELEMENTS(around); n++) {
            const float step2 = matting_colour_distance2(colours[i], colours[around[n]]);
            const float likeness = 1 / (1 + step2 / (EDGE_STEP * EDGE_STEP));
            sum += likeness * likeness * work->before[around[n]];
            total += likeness * likeness;
        }
        work->matte->alpha->values[i] = solve_pixel(
            work, x, y,
            (MattingParabola){sum / total, work->smoothness * NEIGHBOUR_WEIGHT * total});
    }
}

static gboolean smooth(Work *work, MattingProgress progress, GError **error)
{
    const size_t width = work->photo->width, height = work->photo->height;
    g_autoptr(MattingPlane) spare = matting_plane_new(width, height, error);
    for (size_t sweep = 0; spare && sweep < SWEEPS; sweep++) {
        MattingPlane *before = work->matte->alpha;
        work->matte->alpha = spare;
        spare = before;
        work->before = before->values;
        if (!matting_for_rows(height, 2 * width, smooth_row, work,
                              matting_progress_step(progress, sweep, SWEEPS), error))
            return FALSE;
    }
    return spare != NULL;
}

gboolean matting_estimate(const MattingObserver *observer, MattingMatte *matte,
                          MattingProgress progress, GError **error)
{
    const MattingStack *stack = observer->stack;
    const MattingJob *job = stack->job;
    const size_t width = job->photo->width, height = job->photo->height;
    g_autofree MattingEnergy *energies = matting_new(MattingEnergy, width * height, error);
    matte->alpha = energies ? matting_plane_new(width, height, error) : NULL;
    matte->precision = matte->alpha ? matting_plane_new(width, height, error) : NULL;
    Work work = {
        .observer = observer,
        .photo = job->photo,
        .hints = job->trimap,
        .estimator = (MattingEstimator)matting_job_count(job, MATTING_KEY_ESTIMATOR),
        .bounded = matting_stack_option(stack, MATTING_KEY_BOUNDS),
        .hardness = (float)matting_options_get(job->options, MATTING_KEY_BETA_WEIGHT),
        .smoothness = (float)matting_options_get(job->options, MATTING_KEY_SMOOTHNESS),
        .energies = energies,
        .matte = matte,
    };
    return matte->precision &&
           matting_for_rows(height, 2 * width * stack->count, observe_row, &work,
                            matting_progress_part(progress, 0, 0.85), error) &&
           (work.smoothness == 0 || smooth(&work, matting_progress_part(progress, 0.85, 1), error));
}

void matting_matte_clear(MattingMatte *matte)
{
    g_clear_pointer(&matte->alpha, matting_plane_free);
    g_clear_pointer(&matte->precision, matting_plane_free);
}
