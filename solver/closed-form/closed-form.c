/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/closed-form.h"

#include "closed-form/solve.h"

gboolean matting_closed_form_run(const MattingJob *job, MattingResult *result, GError **error)
{
    MattingProblem problem = matting_problem_new(job->photo, job->trimap);
    problem.laplacian.window = matting_job_count(job, MATTING_KEY_WINDOW);
    problem.laplacian.epsilon = matting_options_get(job->options, MATTING_KEY_EPSILON);
    problem.laplacian.power = (float)matting_options_get(job->options, MATTING_KEY_MIXING_POWER);
    problem.limits.iterations = matting_job_count(job, MATTING_KEY_ITERATIONS);
    result->alpha = matting_plane_new(job->photo->width, job->photo->height, error);
    return result->alpha &&
           matting_result_note_outcome(
               result, matting_problem_solve(&problem, result->alpha, job->progress, error));
}

double matting_closed_form_memory(const MattingJob *job)
{
    return (double)(job->photo->width * job->photo->height * sizeof(float)) +
           matting_problem_memory(matting_trimap_count_tiles(job->trimap),
                                  matting_job_count(job, MATTING_KEY_WINDOW));
}
