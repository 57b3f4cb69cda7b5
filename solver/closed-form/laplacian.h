/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The matting Laplacian L (Levin et al. 2006, equations 5 and 12), over the unknown pixels. */
#pragma once

#include "core/progress.h"
#include "linalg/basis.h"
#include "linalg/stencil.h"

typedef struct {
    const MattingImage *photo; /* tame */
    const MattingTrimap *trimap;
    size_t window; /* its side: odd, from 3 to 15 */
    double epsilon;
    float power; /* colours are raised to this first */
    /* Optional. Windows in which this earlier matte has a standard deviation s count for
     * 1 / (1 + edge_relief · s), since colours seldom follow lines across an edge. */
    const MattingPlane *guess;
    double edge_relief;
} MattingLaplacianInput;

/* The known pixels are eliminated, so the alpha that minimises αᵀ L α solves stencil · α = b.
 * Transparent pixels take no part. */
typedef struct {
    MattingArena arena;
    MattingStencil stencil;
    MattingTile *b;
    MattingBasis *modes; /* 1, R, G and B on the unknown pixels, and 0 elsewhere */
} MattingLaplacian;

MattingLaplacian *matting_laplacian_new(const MattingLaplacianInput *input,
                                        MattingProgress progress, GError **error);
void matting_laplacian_free(MattingLaplacian *laplacian);

/* Between a plane of the photo's size and a vector. Only the unknown pixels are touched. */
void matting_laplacian_gather(const MattingLaplacian *laplacian, const MattingPlane *plane,
                              MattingTile *vector);
void matting_laplacian_scatter(const MattingLaplacian *laplacian, const MattingTile *vector,
                               MattingPlane *plane);

/* How many tiles hold an unknown pixel. */
size_t matting_trimap_count_tiles(const MattingTrimap *trimap);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingLaplacian, matting_laplacian_free)
