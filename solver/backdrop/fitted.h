/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rules that tell a subject from paper. Each gives a log of odds on the subject. */
#pragma once

#include "core/rule.h"

/* In the order in which they are applied. */
typedef struct {
    MattingRule first_look, second_look;
    MattingRule hole;
    MattingRule opacity, solid, sheer;
} MattingPaperRules;

/* Shadows and sheer parts look different on each kind. */
typedef enum {
    MATTING_PAPER_PALE,
    MATTING_PAPER_DARK,
    MATTING_PAPER_VIVID,
    MATTING_PAPER_KINDS,
} MattingPaperKind;

typedef struct {
    MattingPaperRules papers[MATTING_PAPER_KINDS];
} MattingBackdropRules;

extern const MattingBackdropRules matting_backdrop_rules;
