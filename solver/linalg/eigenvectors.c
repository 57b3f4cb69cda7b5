/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each step finds the best vectors in the span of the current ones, their last changes, and their
 * preconditioned residuals. That basis is made orthonormal explicitly and multiplied afresh, which
 * single precision needs when the eigenvalues are near 1e-7. */
#include "linalg/eigenvectors.h"

#include <glib/gi18n-lib.h>
#include <lapacke.h>
#include <string.h>

enum {
    SPARE = 3, /* vectors beyond those wanted, which speed up the last of them */
    MAX_BLOCK = 16 + SPARE,
    MAX_BASIS = 3 * MAX_BLOCK,
    MAX_STEPS = 60,
};

/* Done when no wanted eigenvalue falls by more than this share in a step. */
static const double TOLERANCE = 1e-4;

typedef struct {
    MattingEigenproblem problem;
    size_t tiles, block, size;
    MattingTile *constant, *product;
    MattingTile *basis[MAX_BASIS]; /* the current vectors first */
    MattingTile *next[MAX_BLOCK], *changes[MAX_BLOCK];
    double values[MAX_BASIS];
    double ritz[MAX_BASIS][MAX_BASIS]; /* each row an eigenvector, in terms of the basis */
} Search;

MATTING_VECTORISED static double dot(const MattingTile *u, const MattingTile *v, size_t tiles)
{
    double sum = 0;
    for (size_t tile = 0; tile < tiles; tile++)
        sum += matting_tile_dot(&u[tile], &v[tile]);
    return sum;
}

MATTING_VECTORISED static void add(MattingTile *u, double scale, const MattingTile *v, size_t tiles)
{
    for (size_t tile = 0; tile < tiles; tile++)
        matting_tile_add(&u[tile], (float)scale, &v[tile]);
}

/* Gives the length that it had. */
MATTING_VECTORISED static double normalise(MattingTile *u, size_t tiles)
{
    const double length = sqrt(dot(u, u, tiles));
    const float scale = length > 1e-30 ? (float)(1 / length) : 0;
    for (size_t tile = 0; tile < tiles; tile++)
        for (size_t half = 0; half < 2; half++)
            u[tile].halves[half] *= scale;
    return length;
}

/* Takes the vector just past the basis into it, unless it adds nothing new. */
static void admit(Search *search)
{
    const double least_new = 1e-5;
    MattingTile *vector = search->basis[search->size];
    normalise(vector, search->tiles);
    for (size_t pass = 0; pass < 2; pass++) {
        double overlaps[MAX_BASIS];
#pragma omp parallel for
        for (size_t i = 0; i < search->size; i++)
            overlaps[i] = dot(vector, search->basis[i], search->tiles);
        for (size_t i = 0; i < search->size; i++)
            add(vector, -overlaps[i], search->basis[i], search->tiles);
        add(vector, -dot(vector, search->constant, search->tiles), search->constant, search->tiles);
        if (!(normalise(vector, search->tiles) > least_new))
            return;
    }
    search->size++;
}

static void swap(MattingTile **one, MattingTile **other)
{
    MattingTile *spare = *one;
    *one = *other;
    *other = spare;
}

/* Rayleigh-Ritz: leaves the best vectors as the whole basis, and how they changed. */
static gboolean keep_best(Search *search, GError **error)
{
    for (size_t i = 0; i < search->size; i++) {
        matting_stencil_apply(search->problem.stencil, search->basis[i], search->product);
#pragma omp parallel for
        for (size_t j = 0; j <= i; j++)
            search->ritz[i][j] = dot(search->basis[j], search->product, search->tiles);
    }
    double work[3 * MAX_BASIS];
    if (LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'U', (lapack_int)search->size,
                           &search->ritz[0][0], MAX_BASIS, search->values, work,
                           G_N_ELEMENTS(work)) != 0) {
        g_set_error_literal(
            error, MATTING_ERROR, MATTING_ERROR_INPUT,
            _("The guides could not be computed for this photo. Crop it, or ask for fewer."));
        return FALSE;
    }

#pragma omp parallel for
    for (size_t k = 0; k < search->block; k++) {
        memset(search->changes[k], 0, search->tiles * sizeof(MattingTile));
        for (size_t i = search->block; i < search->size; i++)
            add(search->changes[k], search->ritz[k][i], search->basis[i], search->tiles);
        memcpy(search->next[k], search->changes[k], search->tiles * sizeof(MattingTile));
        for (size_t i = 0; i < search->block; i++)
            add(search->next[k], search->ritz[k][i], search->basis[i], search->tiles);
    }
    for (size_t k = 0; k < search->block; k++)
        swap(&search->basis[k], &search->next[k]);
    search->size = search->block;
    return TRUE;
}

static void admit_corrections(Search *search)
{
    for (size_t k = 0; k < search->block; k++) {
        matting_stencil_apply(search->problem.stencil, search->basis[k], search->product);
        add(search->product, -search->values[k], search->basis[k], search->tiles);
        matting_multigrid_apply(search->problem.multigrid, search->product,
                                search->basis[search->size]);
        admit(search);
    }
    for (size_t k = 0; k < search->block; k++) {
        swap(&search->basis[search->size], &search->changes[k]);
        admit(search);
    }
}

static void start_at_random(Search *search)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t tile = 0; tile < search->tiles; tile++)
        search->constant[tile] = search->problem.modes[tile].vectors[0];
    normalise(search->constant, search->tiles);
    for (size_t tries = 0; tries < MAX_BASIS && search->size < search->block; tries++) {
        for (size_t tile = 0; tile < search->tiles; tile++)
            for (size_t i = 0; i < MATTING_TILE_AREA; i++)
                search->basis[search->size][tile].values[i] =
                    search->constant[tile].values[i] * (float)g_rand_double_range(random, -1, 1);
        admit(search);
    }
}

static Search *search_new(MattingEigenproblem problem, MattingArena *arena, GError **error)
{
    g_assert(problem.count + SPARE <= MAX_BLOCK);
    Search *search = matting_arena_new(arena, Search, 1, error);
    if (!search)
        return NULL;
    search->problem = problem;
    search->tiles = problem.stencil->grid.count;
    search->block = problem.count + SPARE;
    search->constant = matting_stencil_new_vector(problem.stencil, arena, error);
    search->product = matting_stencil_new_vector(problem.stencil, arena, error);
    for (size_t i = 0; i < 3 * search->block; i++)
        search->basis[i] = matting_stencil_new_vector(problem.stencil, arena, error);
    for (size_t k = 0; k < search->block; k++) {
        search->next[k] = matting_stencil_new_vector(problem.stencil, arena, error);
        search->changes[k] = matting_stencil_new_vector(problem.stencil, arena, error);
    }
    return arena->failed ? NULL : search;
}

gboolean matting_eigenvectors(MattingEigenproblem problem, double *values, MattingTile **vectors,
                              MattingArena *arena, MattingProgress progress, GError **error)
{
    Search *search = search_new(problem, arena, error);
    if (!search)
        return FALSE;
    start_at_random(search);
    if (!keep_best(search, error))
        return FALSE;

    double fall = 1, done = 0;
    for (size_t step = 0; step < MAX_STEPS && fall > TOLERANCE; step++) {
        done = MAX(done, log(fall) / log(TOLERANCE));
        if (!matting_progress_report(progress, done, error))
            return FALSE;
        memcpy(values, search->values, problem.count * sizeof *values);
        admit_corrections(search);
        if (!keep_best(search, error))
            return FALSE;
        fall = 0;
        for (size_t k = 0; k < problem.count; k++)
            fall = fmax(fall, 1 - search->values[k] / values[k]);
    }
    for (size_t k = 0; k < problem.count; k++) {
        values[k] = search->values[k];
        vectors[k] = search->basis[k];
    }
    return TRUE;
}
