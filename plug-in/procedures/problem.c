/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "procedures/problem.h"

#include "hints/corrections.h"

static void view_clear(gpointer data)
{
    View *view = data;
    matting_image_free(view->pixels);
}

void problem_add_view(Problem *problem, View view)
{
    if (!problem->views) {
        problem->views = g_array_new(FALSE, FALSE, sizeof view);
        g_array_set_clear_func(problem->views, view_clear);
    }
    g_array_append_val(problem->views, view);
}

static gboolean read_hints(const Problem *problem, const MattingImage *hints, MattingTrimap **marks,
                           MattingPlane **outline, GError **error)
{
    if (*outline && !matting_corrections_read(problem->photo, hints, *outline, marks, error))
        return FALSE;
    if (*marks)
        return TRUE;
    g_clear_pointer(outline, matting_plane_free);
    return matting_hints_read(problem->photo, hints, problem->options, marks, outline, error);
}

MattingResult *problem_solve(Problem *problem, MattingProgressFunc progress, gpointer data,
                             GError **error)
{
    g_autoptr(GArray) views = g_steal_pointer(&problem->views);
    g_autoptr(MattingImage) hints = g_steal_pointer(&problem->hints);
    g_autoptr(MattingPlane) outline = g_steal_pointer(&problem->outline);
    g_autoptr(MattingTrimap) marks = NULL;
    if (hints && !read_hints(problem, hints, &marks, &outline, error))
        return NULL;
    g_clear_pointer(&hints, matting_image_free);

    g_autoptr(MattingJob) job = matting_job_new(problem->photo, problem->options);
    matting_job_set_trimap(job, marks);
    matting_job_set_outline(job, outline);
    matting_job_set_progress(job, progress, data);
    for (guint i = 0; views && i < views->len; i++) {
        const View view = g_array_index(views, View, i);
        (view.is_plate ? matting_job_add_plate : matting_job_add_frame)(job, view.pixels, view.x,
                                                                        view.y);
    }
    return matting_job_run(job, error);
}

void problem_clear(Problem *problem)
{
    g_clear_pointer(&problem->hints, matting_image_free);
    g_clear_pointer(&problem->outline, matting_plane_free);
    g_clear_pointer(&problem->views, g_array_unref);
}
