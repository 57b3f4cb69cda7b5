/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/coarse-to-fine.h"

#include "closed-form/enlarge.h"
#include "closed-form/settle.h"
#include "core/shrink.h"
#include "core/vector.h"

enum {
    /* Counts of unknown pixels */
    SLOW_IF_WIDE = 1000000,
    SLOW_ANYWAY = 8000000,
    QUICK = 400000,

    WIDE = 100, /* pixels between marks */
    SMALLEST_SIDE = 8,
    SETTLED_MARGIN = 4,
};

MATTING_VECTORISED static size_t count_ends(const guint8 *above, const guint8 *row, size_t width)
{
    const guint8 *before = row - 1;
    unsigned ends = 0; /* narrow, so that more fit in a vector */
    for (size_t x = 0; x < width; x++)
        ends += (guint8)((row[x] != before[x]) + (row[x] != above[x]));
    return ends;
}

double matting_unknown_width(const MattingTrimap *trimap, size_t unknown)
{
    const size_t width = trimap->width;
    size_t ends = 1;
#pragma omp parallel for reduction(+ : ends)
    for (size_t y = 1; y < trimap->height; y++)
        ends += count_ends(trimap->marks + (y - 1) * width, trimap->marks + y * width, width);
    return 4 * (double)unknown / (double)ends;
}

static size_t levels_for_speed(const MattingTrimap *trimap)
{
    size_t unknown = matting_trimap_count(trimap, MATTING_UNKNOWN), levels = 1;
    if (unknown < SLOW_IF_WIDE)
        return 1;
    if (matting_unknown_width(trimap, unknown) < WIDE)
        return unknown < SLOW_ANYWAY ? 1 : 2;
    for (; unknown > QUICK; unknown /= 4)
        levels++;
    return levels;
}

static size_t count_levels(const MattingJob *job, MattingLevelSolver solver)
{
    const size_t chosen = matting_job_count(job, MATTING_KEY_LEVELS);
    if (chosen)
        return chosen;
    const size_t levels = levels_for_speed(job->trimap);
    return MAX(levels, solver.least_levels);
}

/* Marks that lie close together can crowd one another out. */
static gboolean keeps_both_sides(const MattingTrimap *trimap)
{
    return matting_trimap_count(trimap, MATTING_FOREGROUND) > 0 &&
           matting_trimap_count(trimap, MATTING_BACKGROUND) > 0;
}

static MattingOptions *options_at_half_size(const MattingOptions *options, double growth)
{
    const double epsilon = matting_options_get(options, MATTING_KEY_EPSILON), too_soft = 3e-5;
    MattingOptions *half = matting_options_copy(options);
    matting_options_set(half, MATTING_KEY_EPSILON, MAX(epsilon, MIN(growth * epsilon, too_soft)),
                        NULL);
    return half;
}

// NOLINTBEGIN(misc-no-recursion): one call for each level.
static gboolean solve_levels(const MattingJob *job, size_t levels, MattingLevelSolver solver,
                             MattingResult *result, GError **error);

/* Leaves result->alpha NULL where the job cannot be made smaller. */
static gboolean guess_from_half_size(const MattingJob *job, size_t levels,
                                     MattingLevelSolver solver, MattingResult *result,
                                     GError **error)
{
    if (levels == 0 || MIN(job->photo->width, job->photo->height) < (size_t)2 * SMALLEST_SIDE)
        return TRUE;
    if (!matting_progress_report(job->progress, 0, error))
        return FALSE;
    g_autoptr(MattingImage) photo = matting_image_shrink(job->photo, 2, error);
    g_autoptr(MattingTrimap) trimap = photo ? matting_trimap_shrink(job->trimap, 2, error) : NULL;
    if (!trimap || !keeps_both_sides(trimap))
        return trimap != NULL;

    g_autoptr(MattingOptions) options = options_at_half_size(job->options, solver.epsilon_growth);
    const MattingJob half = {.photo = photo,
                             .trimap = trimap,
                             .options = options,
                             .progress = matting_progress_part(job->progress, 0, 0.5)};
    if (!solve_levels(&half, levels, solver, result, error) ||
        !matting_progress_report(half.progress, 1, error))
        return FALSE;
    g_autoptr(MattingPlane) small = result->alpha;
    result->alpha = matting_enlarge(small, photo, job->photo, error);
    return result->alpha != NULL;
}

static gboolean solve_levels(const MattingJob *job, size_t levels, MattingLevelSolver solver,
                             MattingResult *result, GError **error)
{
    if (!guess_from_half_size(job, levels - 1, solver, result, error))
        return FALSE;
    if (!result->alpha) {
        result->alpha = matting_plane_new(job->photo->width, job->photo->height, error);
        return result->alpha && solver.solve(job, FALSE, solver.data, result, error);
    }

    if (!matting_progress_report(job->progress, 0.5, error))
        return FALSE;
    matting_plane_constrain(result->alpha, job->trimap);
    const MattingSettling settling = {
        (float)matting_options_get(job->options, MATTING_KEY_THRESHOLD), SETTLED_MARGIN};
    g_autoptr(MattingTrimap) settled = matting_settle(job->trimap, result->alpha, settling, error);
    const MattingJob rest = {.photo = job->photo,
                             .trimap = settled,
                             .options = job->options,
                             .progress = matting_progress_part(job->progress, 0.5, 1)};
    return settled && solver.solve(&rest, TRUE, solver.data, result, error);
}
// NOLINTEND(misc-no-recursion)

gboolean matting_coarse_to_fine(const MattingJob *job, MattingLevelSolver solver,
                                MattingResult *result, GError **error)
{
    return solve_levels(job, count_levels(job, solver), solver, result, error);
}

double matting_coarse_to_fine_memory(const MattingJob *job, MattingLevelSolver solver)
{
    const double pixels = (double)(job->photo->width * job->photo->height);
    const size_t levels = count_levels(job, solver);
    /* At half size: the photo, and all that lies below. */
    const double bytes_per_pixel = sizeof(float) + (levels > 1 ? 12 : 0);

    const size_t window = matting_job_count(job, MATTING_KEY_WINDOW);
    const size_t tiles = matting_trimap_count_tiles(job->trimap);
    const double slab =
        MIN(matting_problem_memory(tiles, window), matting_slab_memory(job->photo->width, window));
    const double coarsest = matting_problem_memory(tiles >> 2 * (levels - 1), window);
    return pixels * bytes_per_pixel + (solver.always_in_slabs ? slab : MAX(slab, coarsest));
}
