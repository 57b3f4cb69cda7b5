/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each test starts from: a ball of fur before a moving landscape, until it changes the plan.
 */
#pragma once

#include "support/scene.h"
#include "support/sequence.h"

enum {
    WIDTH = 200,
    HEIGHT = 150,
    PIXELS = WIDTH * HEIGHT,
};

extern Scene *scene;
extern SequencePlan plan;
extern Sequence *sequence;

void set_up(void);
void tear_down(void);

/* Each makes the sequence from the plan. */
void shoot(SequencePlates plates);
void shoot_fence(void);

/* The sequence's matte. An error fails the test. */
MattingResult *solved(const MattingTrimap *hints, const char *options);
