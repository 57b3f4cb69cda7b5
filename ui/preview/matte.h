/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A result at some size. Threads share it, and none changes it. */
#pragma once

#include "matting.h"

typedef struct {
    MattingResult *result;
    size_t factor;       /* how many times smaller than the photo it is */
    MattingPlane *small; /* a copy of a large alpha, or NULL */
    size_t small_factor;
} Matte;

/* Takes over the result. NULL if that is. */
Matte *matte_new(MattingResult *result, size_t factor);
/* Both take NULL. */
Matte *matte_ref(Matte *matte);
void matte_unref(Matte *matte);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Matte, matte_unref)

/* Makes the small copy, before the matte is shared. */
gboolean matte_prepare(Matte *matte, GError **error);
/* The alpha of a prepared matte, finished at a size that follows a slider without delay. */
Matte *matte_finish_roughly(const Matte *matte, const MattingOptions *options, GError **error);
