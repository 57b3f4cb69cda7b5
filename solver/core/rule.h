/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fitted rules: each is a weighted sum of a few cues. tests/fit/ finds the weights, and writes them
 * into the fitted.c of the folder that has the rule. */
#pragma once

#include "core/vector.h"

#include <glib.h>

enum {
    MATTING_MOST_CUES = 36
};

typedef struct {
    const float *values;
    size_t count;
} MattingCues;

#define MATTING_CUES(array) ((MattingCues){(array), G_N_ELEMENTS(array)})

typedef struct {
    float weights[MATTING_MOST_CUES];
    /* Only while the rule is being fitted: sees the cues of each item that it is applied to. */
    void (*observe)(size_t item, MattingCues cues, gpointer data);
    gpointer data;
} MattingRule;

MATTING_INLINE float matting_rule_apply(const MattingRule *rule, size_t item, MattingCues cues)
{
    if (G_UNLIKELY(rule->observe))
        rule->observe(item, cues, rule->data);
    float sum = 0;
    for (size_t k = 0; k < cues.count; k++)
        sum += rule->weights[k] * cues.values[k];
    return sum;
}

/* From a log of odds to a probability. */
MATTING_INLINE float matting_logistic(float odds)
{
    return 1 / (1 + expf(-odds));
}

MATTING_INLINE float matting_limit(float value, float size)
{
    return CLAMP(value, -size, size);
}
