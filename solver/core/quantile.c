/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/quantile.h"

#include <stdlib.h>

int matting_compare_floats(const void *one, const void *other)
{
    const float a = *(const float *)one, b = *(const float *)other;
    return (a > b) - (a < b);
}

float matting_quantile(float *values, size_t count, float share)
{
    if (count == 0)
        return 0;
    qsort(values, count, sizeof *values, matting_compare_floats);
    return values[(size_t)(share * (float)(count - 1))];
}
