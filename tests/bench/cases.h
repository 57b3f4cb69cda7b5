/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The photos that the benchmarks run on. */
#pragma once

#include "matting.h"

typedef struct {
    char *name;
    MattingImage *photo;
    MattingTrimap *trimap;
    MattingPlane *truth; /* NULL where it is not known */
} Case;

void case_free(Case *one);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Case, case_free)

/* The Cases in `folder`, or in its benchmark/, which has photo/, truth/, trimap1/ and trimap2/.
 * Generated scenes where the folder is NULL. `trimap` is 1 (tight) or 2 (wide). */
GPtrArray *cases_load(const char *folder, unsigned trimap);

/* large/cat.jpg from the folder, or a generated scene of that size where it is missing. */
Case *case_load_large(const char *folder);

/* A bigger case: the same, repeated or magnified to fill that size. */
Case *case_tile(const Case *one, size_t width, size_t height);
Case *case_enlarge(const Case *one, size_t width, size_t height);
