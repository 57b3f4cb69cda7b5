/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The fitted rules of the automatic method. */
#pragma once

#include "core/rule.h"

/* Two answers for α, and the odds on the first: a step between the two sides, or a weighted sum. */
typedef struct {
    MattingRule step, sum, choice;
} MattingBlend;

typedef struct {
    MattingCues step, sum, choice;
} MattingBlendCues;

/* The step overshoots by this, so that it can reach 0 and 1. */
#define MATTING_OVERSHOOT 0.03f

MATTING_INLINE float matting_blend_apply(const MattingBlend *blend, size_t item,
                                         MattingBlendCues cues)
{
    const float side = matting_logistic(matting_rule_apply(&blend->step, item, cues.step));
    const float step = side + MATTING_OVERSHOOT * (2 * side - 1);
    const float sum = matting_rule_apply(&blend->sum, item, cues.sum);
    const float share = matting_logistic(matting_rule_apply(&blend->choice, item, cues.choice));
    return matting_clamp_unit(sum + share * (step - sum));
}

typedef struct {
    MattingBlend drawn, compressed; /* for a trimap that was drawn, on a lossless photo or a JPEG */
    MattingBlend located;
    MattingBlend hard_mask, soft_mask;
} MattingAutomaticRules;

extern const MattingAutomaticRules matting_automatic_rules;
