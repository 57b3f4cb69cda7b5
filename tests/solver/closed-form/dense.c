/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/closed-form/dense.h"

#include "core/pixel.h"

#include <lapacke.h>

static void add_window(double *laplacian, const MattingImage *photo, size_t corner, size_t channels,
                       size_t window, double epsilon)
{
    g_assert(channels == 1 || channels == 3);
    const size_t n = window * window, total = photo->width * photo->height;
    g_autofree size_t *pixels = g_new(size_t, n);
    g_autofree double *centred = g_new0(double, n *channels);
    double mean[3] = {0}, covariance[9] = {0};
    for (size_t i = 0; i < n; i++) {
        pixels[i] = corner + i / window * photo->width + i % window;
        for (size_t c = 0; c < channels; c++) {
            centred[i * channels + c] = matting_pixel_vector(photo->pixels[pixels[i]])[c];
            mean[c] += centred[i * channels + c] / (double)n;
        }
    }
    for (size_t i = 0; i < n * channels; i++)
        centred[i] -= mean[i % channels];
    for (size_t c = 0; c < channels; c++) {
        covariance[c * channels + c] = epsilon / (double)n;
        for (size_t i = 0; i < n * channels; i++)
            covariance[c * channels + i % channels] +=
                centred[i] * centred[i - i % channels + c] / (double)n;
    }

    g_autofree double *solved = g_memdup2(centred, n * channels * sizeof *centred);
    g_assert_true(LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', (int)channels, (int)n, covariance,
                                (int)channels, solved, (int)channels) == 0);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            double affinity = 1;
            for (size_t c = 0; c < channels; c++)
                affinity += centred[i * channels + c] * solved[j * channels + c];
            laplacian[pixels[i] * total + pixels[j]] += (i == j) - affinity / (double)n;
        }
}

double *dense_laplacian(const MattingImage *photo, size_t channels, size_t window, double epsilon)
{
    const size_t total = photo->width * photo->height;
    double *laplacian = g_new0(double, total *total);
    for (size_t y = 0; y + window <= photo->height; y++)
        for (size_t x = 0; x + window <= photo->width; x++)
            add_window(laplacian, photo, y * photo->width + x, channels, window, epsilon);
    return laplacian;
}

MattingPlane *dense_solve(const double *laplacian, const MattingTrimap *trimap)
{
    const size_t n = trimap->width * trimap->height;
    g_autofree double *matrix = g_memdup2(laplacian, n * n * sizeof *laplacian);
    g_autofree double *alpha = g_new0(double, n);
    g_autofree int *pivots = g_new(int, n);
    for (size_t i = 0; i < n; i++) {
        if (trimap->marks[i] == MATTING_UNKNOWN)
            continue;
        for (size_t j = 0; j < n; j++)
            matrix[j * n + i] = i == j;
        alpha[i] = trimap->marks[i] == MATTING_FOREGROUND;
    }
    g_assert_true(
        LAPACKE_dgesv(LAPACK_COL_MAJOR, (int)n, 1, matrix, (int)n, pivots, alpha, (int)n) == 0);

    MattingPlane *plane = matting_plane_new(trimap->width, trimap->height, NULL);
    for (size_t i = 0; i < n; i++)
        plane->values[i] = matting_clamp_unit((float)alpha[i]);
    return plane;
}
