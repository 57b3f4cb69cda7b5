/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Scribble guides: the Laplacian's smallest eigenvectors (Levin et al. 2006, section 4.1). */
#pragma once

#include "core/job.h"

GPtrArray *matting_guides_compute(const MattingJob *job, GError **error);

/* The `count` smallest eigenvalues after the constant's 0, with their unit vectors as planes. */
GPtrArray *matting_laplacian_spectrum(const MattingImage *photo, double epsilon, size_t count,
                                      double *values, MattingProgress progress, GError **error);
