/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/solve.h"

MattingOptions *solve_options(const char *text)
{
    g_autoptr(GError) error = NULL;
    MattingOptions *options = matting_options_new();
    matting_options_parse(options, text, &error);
    g_assert_no_error(error);
    return options;
}

MattingResult *solve_gesture(const MattingImage *photo, const MattingTrimap *marks,
                             const MattingPlane *outline, const char *options, GError **error)
{
    g_autoptr(MattingOptions) parsed = solve_options(options);
    g_autoptr(MattingJob) job = matting_job_new(photo, parsed);
    matting_job_set_trimap(job, marks);
    matting_job_set_outline(job, outline);
    return matting_job_run(job, error);
}

MattingResult *solve_or_fail(const MattingImage *photo, const MattingTrimap *trimap,
                             const char *options, GError **error)
{
    return solve_gesture(photo, trimap, NULL, options, error);
}

MattingResult *solve(const MattingImage *photo, const MattingTrimap *trimap, const char *options)
{
    g_autoptr(GError) error = NULL;
    MattingResult *result = solve_or_fail(photo, trimap, options, &error);
    g_assert_no_error(error);
    return result;
}

MattingPlane *solve_matte(const MattingImage *photo, const MattingTrimap *marks,
                          const MattingPlane *outline, const char *options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(MattingResult) result = solve_gesture(photo, marks, outline, options, &error);
    g_assert_no_error(error);
    return g_steal_pointer(&result->alpha);
}
