/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/closed-form.h"

#include "closed-form/coarse-to-fine.h"

static gboolean solve_level(const MattingJob *job, gboolean has_guess,
                            G_GNUC_UNUSED gconstpointer data, MattingResult *result, GError **error)
{
    MattingProblem problem = matting_problem_for_job(job);
    problem.slab_bytes = has_guess ? MATTING_SLAB_BYTES : 0;
    return matting_result_note_outcome(
        result, matting_problem_solve(&problem, result->alpha, job->progress, error));
}

/* At half size a quarter as many windows pay ε, and the grain, which steadies each fit as ε does,
 * has a quarter of its variance. Making up for both keeps the levels near the exact matte. */
static const MattingLevelSolver LEVEL_SOLVER = {solve_level, .epsilon_growth = 16};

gboolean matting_closed_form_run(const MattingJob *job, MattingResult *result, GError **error)
{
    return matting_coarse_to_fine(job, LEVEL_SOLVER, result, error);
}

double matting_closed_form_memory(const MattingJob *job)
{
    return matting_coarse_to_fine_memory(job, LEVEL_SOLVER);
}
