/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One-line calls of the solver. */
#pragma once

#include "matting.h"

/* Bad text ends the program. */
MattingOptions *solve_options(const char *text);

MattingResult *solve_or_fail(const MattingImage *photo, const MattingTrimap *trimap,
                             const char *options, GError **error);

/* With marks, an outline or both. */
MattingResult *solve_gesture(const MattingImage *photo, const MattingTrimap *marks,
                             const MattingPlane *outline, const char *options, GError **error);

/* An error ends the program. */
MattingResult *solve(const MattingImage *photo, const MattingTrimap *trimap, const char *options);
/* The same for a gesture, and only the matte. */
MattingPlane *solve_matte(const MattingImage *photo, const MattingTrimap *marks,
                          const MattingPlane *outline, const char *options);
