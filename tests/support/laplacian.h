/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A real system for the linear algebra to work on. */
#pragma once

#include "closed-form/laplacian.h"

/* With every pixel unknown. */
MattingLaplacian *whole_laplacian(const MattingImage *photo, size_t window, double epsilon);
MattingTile *new_vector(MattingLaplacian *laplacian);
