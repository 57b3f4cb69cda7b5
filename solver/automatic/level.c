/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Levin's Laplacian has no colour model, so it fills holes and loses the gaps between hairs.
 * Chuang's colour model has no smoothness, so it is noisy. This minimises their sum,
 *
 *     αᵀ L α + Σ w (α − m)²,
 *
 * where m is the mean of the model's posterior, and w falls as its variance grows. */
#include "automatic/level.h"

#include "automatic/colour-model.h"
#include "automatic/texture.h"
#include "closed-form/settle.h"
#include "closed-form/solve.h"
#include "core/tame.h"

/* w = DATA_WEIGHT / (variance + LEAST_VARIANCE) */
static const float DATA_WEIGHT = 4e-5f, SCRIBBLE_DATA_WEIGHT = 1e-5f;
static const float LEAST_VARIANCE = 1e-3f;
static const double EDGE_RELIEF = 50;
static const float TOLERANCE = 0.01f;
/* What a guess must say of a pixel for it to serve as a sample. */
static const MattingSettling SAMPLE_RULE = {.threshold = 0.04f, .margin = 1};
/* Over the long way from one scribble to the next, any more lets alpha leak across edges. */
static const double SCRIBBLE_EPSILON = 2e-8;

void matting_level_clear(MattingLevel *level)
{
    matting_plane_free(level->mean);
    matting_plane_free(level->variance);
    matting_places_clear(&level->places);
}

/* Runs the colour model into the level's planes. What the guess has settled joins the samples,
 * which brings them up to the very edge. */
static gboolean estimate(MattingLevel *level, const MattingColourModel *model,
                         const MattingPlane *guess, MattingProgress progress, GError **error)
{
    const MattingTrimap *marks = model->trimap;
    g_autoptr(MattingTrimap) samples =
        guess ? matting_settle(marks, guess, SAMPLE_RULE, error) : NULL;
    return (samples || !guess) &&
           matting_colour_model_estimate(model, guess ? samples : marks, guess, level->mean,
                                         level->variance, progress, error);
}

/* The colour model's own opinion. Scribbles miss too many colours for it to go on them alone, and
 * an eye or a button would be taken for a hole: so there the Laplacian speaks first. */
static gboolean first_guess(MattingLevel *level, const MattingColourModel *model,
                            const MattingJob *job, MattingResult *result, MattingProgress progress,
                            GError **error)
{
    const gboolean scribbled = matting_trimap_is_scribbled(job->trimap);
    const double middle = scribbled ? 0.6 : 0;
    MattingProblem problem = matting_problem_for_job(job);
    problem.limits.tolerance = 3 * TOLERANCE;
    problem.laplacian.epsilon = SCRIBBLE_EPSILON;
    if (scribbled && !matting_problem_solve(&problem, result->alpha,
                                            matting_progress_part(progress, 0, middle), error))
        return FALSE;
    if (!estimate(level, model, scribbled ? result->alpha : NULL,
                  matting_progress_part(progress, middle, 1), error))
        return FALSE;
    MattingPlane *spare = result->alpha;
    result->alpha = level->mean;
    level->mean = spare;
    return TRUE;
}

static MattingColourModel colour_model(const MattingLevel *level, const MattingJob *job,
                                       MattingLevelPlan plan, const guint8 *texture)
{
    MattingColourModel model = {
        .photo = job->photo,
        .trimap = job->trimap,
        .texture = texture,
        .has_holes = matting_image_has_holes(job->photo),
        .lean = level->places.lean,
        .sigma = (float)matting_options_get(job->options, MATTING_KEY_SIGMA_C),
        .clusters = matting_job_count(job, MATTING_KEY_CLUSTERS),
        /* From scribbles, what looks like a veil is mostly the haze that the Laplacian leaves. */
        .believes_veils = !plan.is_scribbled,
    };
    matting_curve_init_power(&model.curve,
                             (float)matting_options_get(job->options, MATTING_KEY_MIXING_POWER));
    return model;
}

/* Where there are places, the first guess narrows the band for all that follows. */
static gboolean run_model(MattingLevel *level, const MattingJob *job, MattingLevelPlan plan,
                          MattingResult *result, MattingTrimap **narrowed, GError **error)
{
    g_autofree guint8 *texture = matting_texture_measure(job->photo, error);
    MattingColourModel model = colour_model(level, job, plan, texture);
    const double guessed = plan.has_guess ? 0 : 0.5;
    if (!texture || !matting_progress_report(job->progress, 0, error) ||
        (!plan.has_guess && !first_guess(level, &model, job, result,
                                         matting_progress_part(job->progress, 0, guessed), error)))
        return FALSE;
    if (level->places.marks)
        model.trimap = *narrowed =
            matting_places_narrow(&level->places, job->trimap, result->alpha, error);
    return model.trimap && estimate(level, &model, result->alpha,
                                    matting_progress_part(job->progress, guessed, 1), error);
}

/* The variance's plane holds the weights meanwhile, which saves a plane of the photo's size. */
static gboolean join(MattingLevel *level, const MattingJob *job, MattingResult *result,
                     GError **error)
{
    float *values = level->variance->values;
    const size_t count = job->photo->width * job->photo->height;
    const float scale =
        matting_trimap_is_scribbled(job->trimap) ? SCRIBBLE_DATA_WEIGHT : DATA_WEIGHT;
#pragma omp parallel for simd
    for (size_t i = 0; i < count; i++)
        values[i] = scale / (values[i] + LEAST_VARIANCE);

    MattingProblem problem = matting_problem_for_job(job);
    problem.target = level->mean;
    problem.weight = level->variance;
    problem.laplacian.guess = result->alpha;
    problem.laplacian.edge_relief = EDGE_RELIEF;
    problem.limits.tolerance = TOLERANCE;
    problem.slab_bytes = MATTING_SLAB_BYTES;
    const MattingOutcome outcome =
        matting_problem_solve(&problem, result->alpha, job->progress, error);
#pragma omp parallel for simd
    for (size_t i = 0; i < count; i++)
        values[i] = fabsf(scale / values[i] - LEAST_VARIANCE);
    return matting_result_note_outcome(result, outcome);
}

gboolean matting_level_solve(MattingLevel *level, const MattingJob *job, MattingLevelPlan plan,
                             MattingResult *result, GError **error)
{
    const double modelled = plan.has_guess ? 0.3 : 0.65;
    level->mean = matting_plane_new(job->photo->width, job->photo->height, error);
    level->variance = matting_plane_new(job->photo->width, job->photo->height, error);
    if (!level->mean || !level->variance || !matting_progress_report(job->progress, 0, error) ||
        (!plan.is_scribbled && !plan.has_guess &&
         !matting_places_init(&level->places, job->trimap, plan.is_compressed, error)))
        return FALSE;

    g_autoptr(MattingTrimap) narrowed = NULL;
    MattingJob part = *job;
    part.progress = matting_progress_part(job->progress, 0, modelled);
    if (!run_model(level, &part, plan, result, &narrowed, error))
        return FALSE;
    part.trimap = narrowed ? narrowed : job->trimap;
    part.progress = matting_progress_part(job->progress, modelled, 1);
    return join(level, &part, result, error);
}
