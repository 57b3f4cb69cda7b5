/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Allocation that may fail, for anything that grows with the photo. */
#pragma once

#include "matting.h"

enum {
    MATTING_HUGE_PAGE = 2 << 20
};

/* Under AddressSanitizer each array stands alone and unpadded, between guards. */
#ifdef __SANITIZE_ADDRESS__
#define MATTING_GUARDED_MEMORY TRUE
#else
#define MATTING_GUARDED_MEMORY FALSE
#endif

/* Each gives memory for g_free(), also when `count` is 0, or NULL and an error. An error that is
 * already set stays, so a run of allocations needs only one check at its end. */
gpointer matting_alloc(size_t count, size_t size, GError **error) G_GNUC_MALLOC;
gpointer matting_alloc0(size_t count, size_t size, GError **error) G_GNUC_MALLOC;

#define matting_new(Type, count, error) ((Type *)matting_alloc((count), sizeof(Type), (error)))
#define matting_new0(Type, count, error) ((Type *)matting_alloc0((count), sizeof(Type), (error)))

/* Fails, with advice, when that many more bytes are not free. */
gboolean matting_check_memory(double bytes, GError **error);
