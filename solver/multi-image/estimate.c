/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "multi-image/estimate.h"

#include "core/memory.h"
#include "core/rows.h"
#include "multi-image/priors.h"
#include "regions/cut.h"

enum {
    SWEEPS = 3
};

/* The exponents of the beta distribution. The mask makes it lopsided: towards clear outside it, and
 * more so far from it, and towards opaque inside, unless plates let it include glass. */
static const float BETA = 0.5f;
static const float BETA_NEAR = 1, BETA_FAR = 8, BETA_SOLID = 2.5f;
static const float NEAR = 4; /* in the mask's pixels */
/* Where all else is silent, the mask decides. */
static const float MASK_WEIGHT = 0.01f;
/* The precision of α given one neighbour's on a flat part of the photo, and the step in colour at
 * which that has fallen to a quarter. */
static const float NEIGHBOUR_WEIGHT = 100, EDGE_STEP = 0.03f;
/* Errors in α that no count of frames averages out: from resampling, and outside the mask also
 * from changing light and from backgrounds that fit badly. Near the mask, hair is likelier. */
static const float LEAST_ERROR = 0.005f, LEAST_ERROR_FAR = 0.015f;
static const float ERROR_PER_SHADING = 2, ERROR_PER_MISFIT = 0.3f, NEAR_DISCOUNT = 0.7f;
/* A background with depth hides parts of itself, which no warp follows. */
static const float ERROR_OF_DEPTH = 0.15f;
/* The precision that a pixel gains by having the background's own colour. */
static const float CLEAR_PRECISION = 100;

typedef struct {
    const MattingObserver *observer;
    const MattingImage *photo;
    const MattingTrimap *hints;
    MattingEstimator estimator;
    gboolean bounded;
    float hardness, smoothness, far_error;
    const MattingPlane *near; /* the mask, grown */
    MattingEnergy *energies;
    MattingMatte *matte;
    const float *before; /* α after the last sweep */
} Work;

/* The mask and its grown copy along some pixels of a row. */
typedef struct {
    float mask[MATTING_POINTS], near[MATTING_POINTS];
} Whereabouts;

static Whereabouts whereabouts_of(const Work *work, size_t x, size_t y)
{
    const MattingStack *stack = work->observer->stack;
    const MattingPoints row = matting_points_of_row(x, y);
    Whereabouts where;
    matting_plane_sample_points(stack->mask, &row, 1 / stack->scale, 0, where.mask);
    matting_plane_sample_points(work->near, &row, 1 / stack->scale, 0, where.near);
    return where;
}

static float solve_pixel(const Work *work, size_t i, float mask, float near,
                         MattingParabola neighbours)
{
    if (work->hints && work->hints->marks[i] != MATTING_UNKNOWN)
        return work->hints->marks[i] == MATTING_FOREGROUND ? 1 : 0;

    const float inside = work->observer->stack->job->n_plates ? 0 : BETA_SOLID;
    const MattingBeta beta = {work->hardness *
                                  (BETA + BETA_NEAR * (1 - mask) + BETA_FAR * (1 - near)),
                              work->hardness * (BETA + inside * mask)};
    return matting_energy_minimise(
        &work->energies[i], matting_parabola_add(neighbours, (MattingParabola){mask, MASK_WEIGHT}),
        beta);
}

/* The error of α away from the subject. It is large where the backgrounds fit badly. */
static float far_error_of(const Work *work, const MattingScatter scatters[MATTING_POINTS])
{
    float misfit = 0;
    for (size_t i = 0; i < MATTING_POINTS; i++)
        misfit += sqrtf(MAX(scatters[i].misfit, 0)) / MATTING_POINTS;
    return work->far_error + ERROR_PER_MISFIT * MAX(misfit - 1, 0);
}

/* The part of that error which is the same all over the picture. */
static float least_far_error(const MattingStack *stack)
{
    float bent = 0;
    for (size_t i = 1; i < stack->count; i++)
        bent += stack->shots[i].back.across != NULL;
    return LEAST_ERROR_FAR + ERROR_PER_SHADING * stack->shading +
           ERROR_OF_DEPTH * bent / (float)(stack->count - 1);
}

static void observe_row(size_t y, gpointer data)
{
    const Work *work = data;
    const size_t width = work->photo->width;
    for (size_t x = 0; x < width; x += MATTING_POINTS) {
        const Whereabouts where = whereabouts_of(work, x, y);
        MattingScatter scatters[MATTING_POINTS];
        matting_observe(work->observer, x, y, scatters);
        const float far_error = far_error_of(work, scatters);
        for (size_t k = 0, i = y * width + x; k < MIN(MATTING_POINTS, width - x); k++, i++) {
            const float error =
                LEAST_ERROR + (1 - where.mask[k]) * (1 - where.near[k] * NEAR_DISCOUNT) * far_error;
            work->energies[i] = matting_energy_of(&scatters[k], work->estimator, work->bounded);
            matting_energy_limit(&work->energies[i], error * error);
            const float alpha =
                solve_pixel(work, i, where.mask[k], where.near[k], (MattingParabola){0});
            const gboolean is_background = alpha == 0 && scatters[k].count > 0;
            work->matte->alpha->values[i] = alpha;
            work->matte->precision->values[i] =
                work->energies[i].slope.weight + (is_background ? CLEAR_PRECISION : 0);
        }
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
        const MattingPoint point =
            matting_point_scale(matting_pixel_centre(x, y), 1 / work->observer->stack->scale);
        work->matte->alpha->values[i] = solve_pixel(
            work, i, matting_plane_sample(work->observer->stack->mask, point),
            matting_plane_sample(work->near, point),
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
    g_autoptr(MattingPlane) near = energies ? matting_mask_grow(stack->mask, NEAR, error) : NULL;
    matte->alpha = near ? matting_plane_new(width, height, error) : NULL;
    matte->precision = matte->alpha ? matting_plane_new(width, height, error) : NULL;
    Work work = {
        .observer = observer,
        .photo = job->photo,
        .hints = job->trimap,
        .estimator = (MattingEstimator)matting_job_count(job, MATTING_KEY_ESTIMATOR),
        .bounded = matting_stack_option(stack, MATTING_KEY_BOUNDS),
        .hardness = (float)matting_options_get(job->options, MATTING_KEY_BETA_WEIGHT),
        .smoothness = (float)matting_options_get(job->options, MATTING_KEY_SMOOTHNESS),
        .far_error = least_far_error(stack),
        .near = near,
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
