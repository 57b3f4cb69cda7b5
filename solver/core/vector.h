/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Portable vector code. */
#pragma once

#include <math.h>
#include <stddef.h>

/* Compiles a function once for each instruction set; the best is chosen at run time. It does not
 * reach into an OpenMP region, so put it on the function that the region calls. */
#ifdef HAVE_TARGET_CLONES
#define MATTING_VECTORISED                                                                         \
    __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define MATTING_VECTORISED
#endif

/* For the helpers of such a function, which must be compiled with its instruction set. */
#define MATTING_INLINE static inline __attribute__((always_inline))

/* These may stand for any run of floats or doubles, however it is aligned. */
typedef float Float4 __attribute__((vector_size(16), aligned(4), may_alias));
typedef float Float8 __attribute__((vector_size(32), aligned(4), may_alias));
typedef double Double4 __attribute__((vector_size(32), aligned(8), may_alias));

/* What comparing floats gives. */
typedef int Int4 __attribute__((vector_size(16)));
typedef int Int8 __attribute__((vector_size(32)));

static inline size_t matting_divide_up(size_t dividend, size_t divisor)
{
    return (dividend + divisor - 1) / divisor;
}

/* NaN gives 0. */
MATTING_INLINE float matting_clamp_unit(float value)
{
    const float positive = value > 0 ? value : 0;
    return positive < 1 ? positive : 1;
}
