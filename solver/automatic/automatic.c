/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Levin's Laplacian has no colour model, so it fills holes and loses the gaps between hairs.
 * Chuang's colour model has no smoothness, so it is noisy. This minimises their sum,
 *
 *     αᵀ L α + Σ w (α − m)²,
 *
 * where m is the mean of the model's posterior, and w falls as its variance grows. */
#include "automatic/automatic.h"

#include "automatic/blemishes.h"
#include "automatic/colour-model.h"
#include "automatic/texture.h"
#include "automatic/touch-up.h"
#include "closed-form/coarse-to-fine.h"
#include "closed-form/settle.h"

/* w = DATA_WEIGHT / (variance + LEAST_VARIANCE) */
static const float DATA_WEIGHT = 4e-5f, SCRIBBLE_DATA_WEIGHT = 1e-5f;
static const float LEAST_VARIANCE = 1e-3f;
static const double EDGE_RELIEF = 20;
static const float TOLERANCE = 0.01f;
/* What a guess must say of a pixel for it to serve as a sample. */
static const MattingSettling SAMPLE_RULE = {.threshold = 0.04f, .margin = 1};
/* With more unknown pixels, a start at half size is both quicker and more accurate. */
static const size_t MOST_SCRIBBLED_AT_ONE_SIZE = 150000;
/* Over the long way from one scribble to the next, any more lets alpha leak across edges. */
static const double SCRIBBLE_EPSILON = 2e-8;

typedef struct {
    MattingColourModel model;
    guint8 *texture;
    MattingPlane *target, *weight;
} Level;

static void level_clear(Level *level)
{
    g_free(level->texture);
    matting_plane_free(level->target);
    matting_plane_free(level->weight);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Level, level_clear)

static gboolean level_init(Level *level, const MattingJob *job, gboolean believes_veils,
                           GError **error)
{
    const MattingImage *photo = job->photo;
    level->texture = matting_texture_measure(photo, error);
    level->target = matting_plane_new(photo->width, photo->height, error);
    level->weight = matting_plane_new(photo->width, photo->height, error);
    level->model = (MattingColourModel){
        .photo = photo,
        .trimap = job->trimap,
        .texture = level->texture,
        .sigma = (float)matting_options_get(job->options, MATTING_KEY_SIGMA_C),
        .clusters = matting_job_count(job, MATTING_KEY_CLUSTERS),
        .believes_veils = believes_veils,
    };
    matting_curve_init_power(&level->model.curve,
                             (float)matting_options_get(job->options, MATTING_KEY_MIXING_POWER));
    return level->texture && level->target && level->weight;
}

/* Runs the colour model into the level's planes. What the guess has settled joins the samples,
 * which brings them up to the very edge. */
static gboolean estimate(Level *level, const MattingPlane *guess, MattingProgress progress,
                         GError **error)
{
    const MattingTrimap *marks = level->model.trimap;
    g_autoptr(MattingTrimap) samples =
        guess ? matting_settle(marks, guess, SAMPLE_RULE, error) : NULL;
    return (samples || !guess) &&
           matting_colour_model_estimate(&level->model, guess ? samples : marks, guess,
                                         level->target, level->weight, progress, error);
}

/* The colour model's own opinion. Scribbles miss too many colours for it to go on them alone, and
 * an eye or a button would be taken for a hole: so there the Laplacian speaks first. */
static gboolean first_guess(Level *level, MattingProblem problem, MattingResult *result,
                            MattingProgress progress, GError **error)
{
    const gboolean scribbled = matting_trimap_is_scribbled(level->model.trimap);
    const double middle = scribbled ? 0.6 : 0;
    problem.limits.tolerance = 3 * TOLERANCE;
    problem.laplacian.epsilon = SCRIBBLE_EPSILON;
    if (scribbled && !matting_problem_solve(&problem, result->alpha,
                                            matting_progress_part(progress, 0, middle), error))
        return FALSE;
    if (!estimate(level, scribbled ? result->alpha : NULL,
                  matting_progress_part(progress, middle, 1), error))
        return FALSE;
    MattingPlane *spare = result->alpha;
    result->alpha = level->target;
    level->target = spare;
    return TRUE;
}

static gboolean solve_level(const MattingJob *job, gboolean has_guess, gboolean believes_veils,
                            MattingResult *result, GError **error)
{
    MattingProblem problem = matting_problem_for_job(job);

    const double guessed = has_guess ? 0 : 0.35, estimated = guessed + 0.3;
    g_auto(Level) level = {0};
    if (!level_init(&level, job, believes_veils, error) ||
        (!has_guess && !first_guess(&level, problem, result,
                                    matting_progress_part(job->progress, 0, guessed), error)) ||
        !estimate(&level, result->alpha, matting_progress_part(job->progress, guessed, estimated),
                  error))
        return FALSE;

    float *weight = level.weight->values;
    const float scale =
        matting_trimap_is_scribbled(job->trimap) ? SCRIBBLE_DATA_WEIGHT : DATA_WEIGHT;
#pragma omp parallel for simd
    for (size_t i = 0; i < job->photo->width * job->photo->height; i++)
        weight[i] = scale / (weight[i] + LEAST_VARIANCE);

    problem.target = level.target;
    problem.weight = level.weight;
    problem.laplacian.guess = result->alpha;
    problem.laplacian.edge_relief = EDGE_RELIEF;
    problem.limits.tolerance = TOLERANCE;
    problem.slab_bytes = MATTING_SLAB_BYTES;
    return matting_result_note_outcome(
        result, matting_problem_solve(&problem, result->alpha,
                                      matting_progress_part(job->progress, estimated, 1), error));
}

static gboolean solve_trimap_level(const MattingJob *job, gboolean has_guess, MattingResult *result,
                                   GError **error)
{
    return solve_level(job, has_guess, TRUE, result, error);
}

/* From scribbles, what looks like a veil is mostly the haze that the Laplacian leaves. */
static gboolean solve_scribbled_level(const MattingJob *job, gboolean has_guess,
                                      MattingResult *result, GError **error)
{
    return solve_level(job, has_guess, FALSE, result, error);
}

static MattingLevelSolver level_solver(const MattingTrimap *trimap)
{
    if (!matting_trimap_is_scribbled(trimap))
        return (MattingLevelSolver){solve_trimap_level, .epsilon_growth = 1,
                                    .always_in_slabs = TRUE};
    const size_t unknown = matting_trimap_count(trimap, MATTING_UNKNOWN);
    return (MattingLevelSolver){solve_scribbled_level, .epsilon_growth = 1,
                                .least_levels = unknown > MOST_SCRIBBLED_AT_ONE_SIZE ? 2 : 1};
}

gboolean matting_automatic_run(const MattingJob *job, MattingResult *result, GError **error)
{
    if (!matting_coarse_to_fine(job, level_solver(job->trimap), result, error))
        return FALSE;
    g_autoptr(MattingPlane) solved = result->alpha;
    result->alpha = matting_touch_up(solved, job->trimap, error);
    return result->alpha && (!matting_trimap_is_scribbled(job->trimap) ||
                             matting_wipe_blemishes(result->alpha, error));
}

double matting_automatic_memory(const MattingJob *job)
{
    const double bytes_per_pixel = 2 * sizeof(float) + 6;
    return (double)(job->photo->width * job->photo->height) * bytes_per_pixel +
           matting_coarse_to_fine_memory(job, level_solver(job->trimap));
}
