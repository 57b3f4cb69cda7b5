/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "closed-form/polish.h"

#include "closed-form/solve.h"
#include "core/shrink.h"

enum {
    STRIP_PIXELS = 600000,
    OVERLAP = 16,
    TILE_PIXELS = 16,
};

static const float NEARLY_LINEAR = 2.2f;
static const MattingLimits LIMITS = {.iterations = 30, .tolerance = 0.01f};

static size_t strip_rows(const MattingImage *photo)
{
    return MAX(STRIP_PIXELS / photo->width, 4 * (size_t)OVERLAP);
}

static gboolean polish_strip(const MattingPolish *polish, MattingPlane *alpha, size_t top,
                             size_t bottom, MattingProgress progress, GError **error)
{
    const size_t width = alpha->width, first = top - MIN(top, OVERLAP);
    const size_t rows = MIN(bottom + OVERLAP, alpha->height) - first, start = first * width;
    const MattingImage photo = {width, rows, polish->photo->pixels + start};
    const MattingTrimap trimap = {width, rows, polish->trimap->marks + start};
    const MattingPlane target = {width, rows, alpha->values + start};
    const MattingPlane weight = {width, rows, polish->weight->values + start};
    g_autoptr(MattingPlane) solved = matting_plane_new(width, rows, error);
    if (!solved)
        return FALSE;
    memcpy(solved->values, target.values, width * rows * sizeof(float));

    MattingProblem problem = matting_problem_new(&photo, &trimap);
    problem.laplacian.epsilon = polish->epsilon;
    problem.laplacian.power = NEARLY_LINEAR;
    problem.target = &target;
    problem.weight = &weight;
    problem.limits = LIMITS;
    if (matting_problem_solve(&problem, solved, progress, error) == MATTING_SOLVE_FAILED)
        return FALSE;
    memcpy(alpha->values + top * width, solved->values + (top - first) * width,
           (bottom - top) * width * sizeof(float));
    return TRUE;
}

gboolean matting_polish(const MattingPolish *polish, MattingPlane *alpha, MattingProgress progress,
                        GError **error)
{
    const size_t strips = matting_divide_up(alpha->height, strip_rows(polish->photo));
    for (size_t i = 0; i < strips; i++)
        if (!polish_strip(polish, alpha, i * alpha->height / strips,
                          (i + 1) * alpha->height / strips,
                          matting_progress_step(progress, i, strips), error))
            return FALSE;
    return TRUE;
}

double matting_polish_memory(const MattingImage *photo)
{
    const size_t rows = MIN(strip_rows(photo) + 2 * (size_t)OVERLAP, photo->height);
    return matting_problem_memory(matting_divide_up(rows * photo->width, TILE_PIXELS), 3);
}
