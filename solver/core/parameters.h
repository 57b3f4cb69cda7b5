/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the options need of the parameter table, beyond matting.h. */
#pragma once

#include "matting.h"

enum {
    MATTING_N_METHODS = MATTING_METHOD_MULTI_IMAGE + 1,
    MATTING_N_KEYS = MATTING_KEY_ERASE_SUBJECT + 1,
};

/* Whether a parameter holds strings, and no number. */
static inline gboolean matting_parameter_is_textual(const MattingParameter *parameter)
{
    return parameter->type == MATTING_TYPE_FILES || parameter->type == MATTING_TYPE_TEXT;
}

/* The indices of the choices that only the solver reads. */

typedef enum {
    MATTING_SCREEN_AUTOMATIC,
    MATTING_SCREEN_GREEN,
    MATTING_SCREEN_BLUE,
} MattingScreenColour;

typedef enum {
    MATTING_SHADOWS_REMOVE,
    MATTING_SHADOWS_KEEP,
} MattingShadows;

typedef enum {
    MATTING_FRONT_AUTOMATIC,
    MATTING_FRONT_SMALLER,
    MATTING_FRONT_LARGER,
} MattingFront;

typedef enum {
    MATTING_ESTIMATOR_LEAST_SQUARES,
    MATTING_ESTIMATOR_TOTAL_LEAST_SQUARES,
} MattingEstimator;
