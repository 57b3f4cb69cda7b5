/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Order statistics. */
#pragma once

#include <stddef.h>

/* For qsort(). It also orders structures whose first member is a float. */
int matting_compare_floats(const void *one, const void *other);

/* The value below which that share of them lie, or 0 if there are none. Reorders them. */
float matting_quantile(float *values, size_t count, float share);
