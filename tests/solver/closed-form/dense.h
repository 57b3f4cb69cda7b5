/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The matting Laplacian as the paper prints it, in a dense matrix, to test the real one against. */
#pragma once

#include "matting.h"

/* Equation 12 with three channels, or equation 5 with the first alone. One row for each pixel. */
double *dense_laplacian(const MattingImage *photo, size_t channels, size_t window, double epsilon);

/* Equation 13, by LAPACK, clipped to 0..1. */
MattingPlane *dense_solve(const double *laplacian, const MattingTrimap *trimap);
