/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solve small, enlarge, turn what is near 0 or 1 into constraints, and solve what is left
 * (Levin et al. 2006, section 5). */
#pragma once

#include "closed-form/solve.h"

/* Solves one level into result->alpha, which holds the enlarged matte of the level before, if there
 * was one, and otherwise zeros. */
typedef gboolean (*MattingLevelFunc)(const MattingJob *job, gboolean has_guess, gconstpointer data,
                                     MattingResult *result, GError **error);

typedef struct {
    MattingLevelFunc solve;
    double epsilon_growth;    /* from each level to the next smaller */
    size_t least_levels;      /* unless the user chose a number */
    gboolean always_in_slabs; /* and not only the levels that have a guess */
    gconstpointer data;
} MattingLevelSolver;

/* The mean length of the runs of unknown pixels, along rows and columns, given their number. */
double matting_unknown_width(const MattingTrimap *trimap, size_t unknown);

gboolean matting_coarse_to_fine(const MattingJob *job, MattingLevelSolver solver,
                                MattingResult *result, GError **error);

/* For the matte, the levels and their solves. */
double matting_coarse_to_fine_memory(const MattingJob *job, MattingLevelSolver solver);
