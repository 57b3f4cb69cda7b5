/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The photos that the rules for paper are fitted on, each with its truth on the small copy. */
#pragma once

#include "backdrop/paper-model.h"

typedef struct {
    MattingPaper paper;
    MattingPlane *truth;
    float weight;           /* of each pixel */
    gboolean has_label;     /* that no look can tell from paper */
    gboolean is_perforated; /* with far more holes than real things have */
    /* Left for the stages to keep their results in. */
    MattingPlane *odds;
    MattingTrimap *mask;
} PaperShot;

/* PaperShots of every second camera and studio subject in the folder, and of generated products. */
GArray *paper_shots_take(const char *folder, MattingPaperKind kind);
