/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A request solved at one size. The smaller copies of the photo and the hints are kept from one
 * request to the next.
 *
 * Level n is 2ⁿ times smaller than the photo. Level 0 is the very job that OK needs. */
#pragma once

#include "core/progress.h"
#include "preview/request.h"

typedef struct Stages Stages;

/* Borrows the photo. */
Stages *stages_new(const MattingImage *photo);
void stages_free(Stages *stages);

/* Call it before the others, for each request. Gives the level of the draft, which solves in about
 * a tenth of a second. */
gboolean stages_begin(Stages *stages, const Request *request, MattingProgress progress,
                      unsigned *draft_level, GError **error);
/* NULL where there was nothing to locate. */
const MattingLocation *stages_location(const Stages *stages);

/* What the hints and the strokes come to. */
MattingTrimap *stages_trimap(Stages *stages, const Request *request, unsigned level,
                             MattingProgress progress, GError **error);
/* No level is finished. A draft has its colours, and level 0 is as matting_job_solve() gives it. */
MattingResult *stages_solve(Stages *stages, const Request *request, unsigned level,
                            const MattingTrimap *trimap, MattingProgress progress, GError **error);
