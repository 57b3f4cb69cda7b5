/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/solve.h"

#include "closed-form/settle.h"

#include <glib/gi18n-lib.h>

enum {
    SLAB_OVERLAP = 48, /* rows */
    THINNEST_SLAB = 4 * SLAB_OVERLAP,
    SLAB_STEP = 4 * MATTING_TILE_SIDE,
};

static MattingProblem problem_with(const MattingImage *photo, const MattingTrimap *trimap,
                                   const MattingOptions *options)
{
    const float half_a_level = 0.5f / 255;
    return (MattingProblem){
        .laplacian = {.photo = photo,
                      .trimap = trimap,
                      .window = (size_t)matting_options_get(options, MATTING_KEY_WINDOW),
                      .epsilon = matting_options_get(options, MATTING_KEY_EPSILON),
                      .power = (float)matting_options_get(options, MATTING_KEY_MIXING_POWER)},
        .limits = {(size_t)matting_options_get(options, MATTING_KEY_ITERATIONS), half_a_level},
    };
}

MattingProblem matting_problem_new(const MattingImage *photo, const MattingTrimap *trimap)
{
    g_autoptr(MattingOptions) defaults = matting_options_new();
    matting_options_set(defaults, MATTING_KEY_METHOD, MATTING_METHOD_CLOSED_FORM, NULL);
    return problem_with(photo, trimap, defaults);
}

MattingProblem matting_problem_for_job(const MattingJob *job)
{
    return problem_with(job->photo, job->trimap, job->options);
}

static void add_data_term(MattingLaplacian *laplacian, size_t tile, const MattingTile *target,
                          const MattingTile *weight)
{
    matting_tile_add(matting_stencil_ground(&laplacian->stencil, tile), 1, weight);
    for (size_t half = 0; half < 2; half++)
        laplacian->b[tile].halves[half] += weight->halves[half] * target->halves[half];
}

static gboolean add_data_planes(MattingLaplacian *laplacian, const MattingProblem *problem,
                                GError **error)
{
    g_auto(MattingArena) arena = {0};
    MattingTile *target = matting_stencil_new_vector(&laplacian->stencil, &arena, error);
    MattingTile *weight = matting_stencil_new_vector(&laplacian->stencil, &arena, error);
    if (arena.failed)
        return FALSE;
    matting_laplacian_gather(laplacian, problem->target, target);
    matting_laplacian_gather(laplacian, problem->weight, weight);
    for (size_t tile = 0; tile < laplacian->stencil.grid.count; tile++)
        add_data_term(laplacian, tile, &target[tile], &weight[tile]);
    return TRUE;
}

static void hold_tile_row(MattingLaplacian *laplacian, size_t row, const MattingTile *x)
{
    const size_t *starts = laplacian->stencil.grid.row_starts;
    for (size_t tile = starts[row]; tile < starts[row + 1]; tile++)
        add_data_term(laplacian, tile, &x[tile], &laplacian->modes[tile].vectors[0]);
}

typedef struct {
    gboolean top, bottom;
} HeldRims;

static MattingOutcome solve_whole(const MattingProblem *problem, MattingPlane *alpha, HeldRims held,
                                  MattingProgress progress, GError **error)
{
    g_autoptr(MattingLaplacian) laplacian =
        matting_laplacian_new(&problem->laplacian, matting_progress_part(progress, 0, 0.15), error);
    if (!laplacian || (problem->weight && !add_data_planes(laplacian, problem, error)))
        return MATTING_SOLVE_FAILED;
    const MattingStencil *stencil = &laplacian->stencil;
    MattingTile *x = matting_stencil_new_vector(stencil, &laplacian->arena, error);
    if (!x)
        return MATTING_SOLVE_FAILED;
    matting_laplacian_gather(laplacian, alpha, x);
    if (held.top)
        hold_tile_row(laplacian, 0, x);
    if (held.bottom)
        hold_tile_row(laplacian, stencil->grid.height - 1, x);

    g_autoptr(MattingMultigrid) multigrid = matting_multigrid_new(
        stencil, laplacian->modes, matting_progress_part(progress, 0.15, 0.45), error);
    if (!multigrid)
        return MATTING_SOLVE_FAILED;
    const MattingOutcome outcome = matting_conjugate_gradients(
        (MattingEquations){stencil, multigrid, laplacian->b}, x, problem->limits,
        matting_progress_part(progress, 0.45, 1), error);
    matting_laplacian_scatter(laplacian, x, alpha);
    return outcome;
}

static MattingTrimap trimap_rows(const MattingTrimap *trimap, MattingSpan rows)
{
    return (MattingTrimap){trimap->width, rows.end - rows.first,
                           trimap->marks + rows.first * trimap->width};
}

/* NULL stays NULL. */
static MattingPlane *plane_rows(const MattingPlane *plane, MattingSpan rows, MattingPlane *view)
{
    if (!plane)
        return NULL;
    *view = (MattingPlane){plane->width, rows.end - rows.first,
                           plane->values + rows.first * plane->width};
    return view;
}

static MattingOutcome solve_rows(const MattingProblem *problem, MattingPlane *alpha,
                                 MattingSpan rows, MattingProgress progress, GError **error)
{
    const MattingTrimap trimap = trimap_rows(problem->laplacian.trimap, rows);
    const MattingImage photo = {trimap.width, trimap.height,
                                problem->laplacian.photo->pixels + rows.first * trimap.width};
    MattingPlane views[4];
    MattingProblem slab = *problem;
    slab.laplacian.photo = &photo;
    slab.laplacian.trimap = &trimap;
    slab.laplacian.guess = plane_rows(problem->laplacian.guess, rows, &views[0]);
    slab.target = plane_rows(problem->target, rows, &views[1]);
    slab.weight = plane_rows(problem->weight, rows, &views[2]);
    const HeldRims held = {rows.first > 0, rows.end < alpha->height};
    return solve_whole(&slab, plane_rows(alpha, rows, &views[3]), held, progress, error);
}

/* The stencil, the multigrid, and a factor that uses up its whole budget. */
double matting_problem_memory(size_t tiles, size_t window)
{
    const double spread = 2 * (double)window - 1;
    return (double)tiles * (6000 + 400 * spread * spread);
}

double matting_slab_memory(size_t width, size_t window)
{
    return MAX(MATTING_SLAB_BYTES,
               matting_problem_memory(width * THINNEST_SLAB / MATTING_TILE_AREA, window));
}

/* Where the slab that starts at `top` ends. */
static size_t slab_end(const MattingProblem *problem, size_t top)
{
    const MattingTrimap *trimap = problem->laplacian.trimap;
    if (problem->slab_bytes == 0)
        return trimap->height;
    size_t end = top, tiles = 0;
    while (end < trimap->height &&
           (matting_problem_memory(tiles, problem->laplacian.window) < problem->slab_bytes ||
            end < top + THINNEST_SLAB)) {
        const MattingSpan rows = {end, MIN(end + SLAB_STEP, trimap->height)};
        const MattingTrimap step = trimap_rows(trimap, rows);
        tiles += matting_trimap_count_tiles(&step);
        end = rows.end;
    }
    return end;
}

MattingOutcome matting_problem_solve(const MattingProblem *problem, MattingPlane *alpha,
                                     MattingProgress progress, GError **error)
{
    const double height = (double)alpha->height;
    MattingOutcome worst = MATTING_SOLVE_CONVERGED;
    for (size_t done = 0; done < alpha->height && worst != MATTING_SOLVE_FAILED;) {
        const size_t top = done - MIN(done, SLAB_OVERLAP), end = slab_end(problem, top);
        const MattingOutcome outcome = solve_rows(
            problem, alpha, (MattingSpan){top, end},
            matting_progress_part(progress, (double)done / height, (double)end / height), error);
        worst = MIN(worst, outcome);
        done = end;
    }
    matting_plane_constrain(alpha, problem->laplacian.trimap);
    return worst;
}

gboolean matting_result_note_outcome(MattingResult *result, MattingOutcome outcome)
{
    if (outcome == MATTING_SOLVE_STOPPED)
        matting_result_warn(result,
                            _("The solver stopped before the matte had settled, so it may "
                              "be rough. Add hints, or raise epsilon or the iteration limit."));
    return outcome != MATTING_SOLVE_FAILED;
}
