/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rules that locating goes by. Each gives a log of odds. */
#pragma once

#include "core/rule.h"
#include "locate/lasso.h"

/* A first look at each patch, and a second that learns from the first. */
typedef struct {
    MattingRule first, second;
} MattingLooks;

typedef struct {
    MattingRule edge;
    MattingLooks strokes, around[MATTING_SHAPES];
    MattingRule mend, traced, veil, wisps;
} MattingLocateRules;

extern const MattingLocateRules matting_locate_rules;
