/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fitting a rule to what it is seen to be applied to. */
#pragma once

#include "core/rule.h"

typedef struct {
    size_t n_cues;
    GArray *rows; /* floats: the target, the weight, and the cues */
    /* For each item of what the rule is applied to next. A weight of 0 leaves it out. */
    const float *targets, *weights;
} Regression;

/* Starts to observe the rule. */
void regression_start(Regression *regression, MattingRule *rule);

/* Ends that, and sets the rule to the logistic regression, with `ridge` times its weights' squares
 * added to the mean loss. */
void regression_finish(Regression *regression, MattingRule *rule, double ridge);

/* The start of a fitted.c, up to its first rule. */
void regression_print_heading(const char *folder, const char *type);
/* As a C initialiser. */
void regression_print(const MattingRule *rule, const char *name);
