/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that the solver is given, in buffers. It makes no call to GIMP, so any thread may solve it.
 */
#pragma once

#include "matting.h"

typedef struct {
    MattingImage *pixels;
    int x, y; /* its origin in the photo's coordinates */
    gboolean is_plate;
} View;

typedef struct {
    const MattingImage *photo;
    const MattingOptions *options;
    /* Either or both may be NULL. With hints, the outline counts only if they are its strokes. */
    MattingImage *hints;
    MattingPlane *outline;
    GArray *views; /* View; may be NULL */
} Problem;

void problem_add_view(Problem *problem, View view);
/* It frees each buffer of its own as soon as it can, so it can be solved only once. */
MattingResult *problem_solve(Problem *problem, MattingProgressFunc progress, gpointer data,
                             GError **error);
void problem_clear(Problem *problem);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Problem, problem_clear)
