/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/solve.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

static double default_of(MattingKey key)
{
    return matting_parameter_range(key, MATTING_METHOD_CLOSED_FORM).default_value;
}

MattingProblem matting_problem_new(const MattingImage *photo, const MattingTrimap *trimap)
{
    const float half_a_level = getenv("TOL") ? (float)atof(getenv("TOL")) : 0.5f / 255;
    return (MattingProblem){
        .laplacian = {photo, trimap, (size_t)default_of(MATTING_KEY_WINDOW),
                      default_of(MATTING_KEY_EPSILON), (float)default_of(MATTING_KEY_MIXING_POWER)},
        .limits = {(size_t)default_of(MATTING_KEY_ITERATIONS), half_a_level},
    };
}

static gboolean add_data_term(MattingLaplacian *laplacian, const MattingProblem *problem,
                              GError **error)
{
    MattingTile *target = matting_stencil_new_vector(&laplacian->stencil, &laplacian->arena, error);
    MattingTile *weight = matting_stencil_new_vector(&laplacian->stencil, &laplacian->arena, error);
    if (!target || !weight)
        return FALSE;
    matting_laplacian_gather(laplacian, problem->target, target);
    matting_laplacian_gather(laplacian, problem->weight, weight);
    for (size_t tile = 0; tile < laplacian->stencil.grid.count; tile++) {
        matting_tile_add(matting_stencil_ground(&laplacian->stencil, tile), 1, &weight[tile]);
        for (size_t half = 0; half < 2; half++)
            laplacian->b[tile].halves[half] +=
                weight[tile].halves[half] * target[tile].halves[half];
    }
    return TRUE;
}

MATTING_VECTORISED static void constrain_row(float *restrict alpha, const guint8 *marks,
                                             size_t width)
{
    for (size_t x = 0; x < width; x++)
        alpha[x] = marks[x] == MATTING_UNKNOWN ? matting_clamp_unit(alpha[x])
                                               : (float)(marks[x] == MATTING_FOREGROUND);
}

MattingOutcome matting_problem_solve(const MattingProblem *problem, MattingPlane *alpha,
                                     MattingProgress progress, GError **error)
{
    g_autoptr(MattingLaplacian) laplacian =
        matting_laplacian_new(&problem->laplacian, matting_progress_part(progress, 0, 0.15), error);
    if (!laplacian || (problem->weight && !add_data_term(laplacian, problem, error)))
        return MATTING_SOLVE_FAILED;
    const MattingStencil *stencil = &laplacian->stencil;
    g_autoptr(MattingMultigrid) multigrid = matting_multigrid_new(
        stencil, laplacian->modes, matting_progress_part(progress, 0.15, 0.45), error);
    MattingTile *x =
        multigrid ? matting_stencil_new_vector(stencil, &laplacian->arena, error) : NULL;
    if (!x)
        return MATTING_SOLVE_FAILED;

    matting_laplacian_gather(laplacian, alpha, x);
    const MattingOutcome outcome = matting_conjugate_gradients(
        (MattingEquations){stencil, multigrid, laplacian->b}, x, problem->limits,
        matting_progress_part(progress, 0.45, 1), error);
    matting_laplacian_scatter(laplacian, x, alpha);
#pragma omp parallel for
    for (size_t y = 0; y < alpha->height; y++)
        constrain_row(alpha->values + y * alpha->width,
                      problem->laplacian.trimap->marks + y * alpha->width, alpha->width);
    return outcome;
}

double matting_problem_memory(size_t tiles, size_t window)
{
    const double spread = 2 * (double)window - 1;
    return (double)tiles * (2400 + 440 * spread * spread);
}

gboolean matting_result_note_outcome(MattingResult *result, MattingOutcome outcome)
{
    if (outcome == MATTING_SOLVE_STOPPED)
        matting_result_warn(result,
                            _("The solver stopped before the matte had settled, so it may "
                              "be rough. Add hints, or raise epsilon or the iteration limit."));
    return outcome != MATTING_SOLVE_FAILED;
}
