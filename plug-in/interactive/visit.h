/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One run from the menu: what it starts from, and what it leaves in the image. */
#pragma once

#include "preview/exchange.h"
#include "procedures/result-layers.h"

/* It starts with a new job and the choices' options, which are the job's. All else is zero. */
typedef struct {
    LayerJob job;
    GPtrArray *sources;
    MattingPlane *retouching;
    DialogInput input;
    DialogChoices choices;
    DialogOutcome outcome;
} Visit;

void visit_clear(Visit *visit);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Visit, visit_clear)

/* Reads the photo that the user means, and fills in the input and the first choices. */
gboolean visit_begin(Visit *visit, ImageId image, ItemId active, GError **error);
/* Once there is an outcome: makes the job say what was chosen. */
void visit_take_choices(Visit *visit);
/* Puts the outcome into the image, as one undo step. */
gboolean visit_write(Visit *visit, gboolean is_from_dialog, Outcome *written, GError **error);
