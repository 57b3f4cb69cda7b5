/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A request solved at one size. The smaller copies of the photo and the hints are kept from one
 * request to the next, so a draft never touches a buffer of full size.
 *
 * Level n is 2ⁿ times smaller than the photo. Level 0 is the very job that OK needs. */
#pragma once

#include "preview/request.h"

typedef struct Stages Stages;

/* Borrows the photo. */
Stages *stages_new(const MattingImage *photo);
void stages_free(Stages *stages);

/* Call it before the others, for each request. Where the hints under the strokes have changed,
 * `changed` gets a copy of them. */
gboolean stages_read_hints(Stages *stages, const Request *request, MattingTrimap **changed,
                           GError **error);

/* The finest level that solves in about a tenth of a second. */
unsigned stages_draft_level(Stages *stages, const Request *request);

MattingResult *stages_solve(Stages *stages, const Request *request, unsigned level,
                            MattingProgressFunc progress, gpointer data, GError **error);
