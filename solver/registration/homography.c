/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "registration/homography.h"

#include <lapacke.h>

enum {
    N = MATTING_HOMOGRAPHY_FREEDOMS
};

static const double MAX_AREA_RATIO = 3;

MattingHomography matting_homography_shift(double x, double y)
{
    return (MattingHomography){{{1, 0, x}, {0, 1, y}, {0, 0, 1}}};
}

MattingHomography matting_homography_chain(MattingHomography first, MattingHomography second)
{
    MattingHomography product = {0};
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            for (size_t k = 0; k < 3; k++)
                product.m[i][j] += second.m[i][k] * first.m[k][j];
    return product;
}

/* The adjugate, since a homography's scale is free. */
MattingHomography matting_homography_invert(MattingHomography h)
{
    MattingHomography inverse;
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            inverse.m[j][i] = h.m[(i + 1) % 3][(j + 1) % 3] * h.m[(i + 2) % 3][(j + 2) % 3] -
                              h.m[(i + 1) % 3][(j + 2) % 3] * h.m[(i + 2) % 3][(j + 1) % 3];
    return inverse;
}

MattingHomography matting_homography_scale(MattingHomography h, double factor)
{
    for (size_t i = 0; i < 2; i++) {
        h.m[i][2] *= factor;
        h.m[2][i] /= factor;
    }
    return h;
}

gboolean matting_homography_is_plausible(const MattingHomography *h, size_t width, size_t height)
{
    const double determinant = matting_homography_chain(*h, matting_homography_invert(*h)).m[0][0];
    for (size_t corner = 0; corner < 4; corner++) {
        const double depth = h->m[2][0] * (double)(corner % 2 ? width : 0) +
                             h->m[2][1] * (double)(corner > 1 ? height : 0) + h->m[2][2];
        const double area = determinant / (depth * depth * depth);
        if (!(area > 1 / MAX_AREA_RATIO && area < MAX_AREA_RATIO))
            return FALSE;
    }
    return TRUE;
}

MattingHomographyFit matting_homography_fit_start(size_t width, size_t height)
{
    return (MattingHomographyFit){.centre = {(float)width / 2, (float)height / 2},
                                  .radius = (double)MAX(width, height) / 2};
}

void matting_homography_fit_add(MattingHomographyFit *fit, MattingMatch match, MattingPull pull)
{
    const double x = (match.from.x - fit->centre.x) / fit->radius;
    const double y = (match.from.y - fit->centre.y) / fit->radius;
    const double u = (match.to.x - fit->centre.x) / fit->radius;
    const double v = (match.to.y - fit->centre.y) / fit->radius;
    const double across[N] = {x, y, 1, 0, 0, 0, -u * x, -u * y};
    const double down[N] = {0, 0, 0, x, y, 1, -v * x, -v * y};
    for (size_t i = 0; i < N; i++) {
        const double on_across = pull.xx * across[i] + pull.xy * down[i];
        const double on_down = pull.xy * across[i] + pull.yy * down[i];
        for (size_t j = 0; j < N; j++)
            fit->matrix[i][j] += on_across * across[j] + on_down * down[j];
        fit->right[i] += (pull.x * across[i] + pull.y * down[i]) / fit->radius;
    }
}

static void stiffen(MattingHomographyFit *fit, double stiffness)
{
    static const double modes[N][N] = {
        {0, 0, 0.01},          {0, 0, 0, 0, 0, 0.01},    /* shift */
        {0.1, 0, 0, 0, 0.1},   {0, 0.1, 0, -0.1},        /* zoom and turn */
        {1, 0, 0, 0, -1},      {0, 1, 0, 1},             /* shear */
        {0, 0, 0, 0, 0, 0, 3}, {0, 0, 0, 0, 0, 0, 0, 3}, /* perspective */
    };
    for (size_t mode = 0; mode < N; mode++)
        for (size_t i = 0; i < N; i++)
            for (size_t j = 0; j < N; j++)
                fit->matrix[i][j] += stiffness * modes[mode][i] * modes[mode][j];
}

MattingHomography matting_homography_fit_solve(MattingHomographyFit fit, double stiffness)
{
    stiffen(&fit, stiffness);
    if (LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'L', N, 1, fit.matrix[0], N, fit.right, N) != 0)
        return matting_homography_shift(0, 0);

    const double *p = fit.right;
    const MattingHomography unit = {
        {{1 + p[0], p[1], p[2]}, {p[3], 1 + p[4], p[5]}, {p[6], p[7], 1}}};
    const MattingHomography centred =
        matting_homography_chain(matting_homography_shift(-fit.centre.x, -fit.centre.y),
                                 matting_homography_scale(unit, fit.radius));
    return matting_homography_chain(centred, matting_homography_shift(fit.centre.x, fit.centre.y));
}
