/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How each pixel of the small copy differs from bare paper. */
#pragma once

#include "backdrop/light.h"
#include "backdrop/paper-model.h"

typedef struct {
    const MattingPaper *paper;
    MattingImage *change;    /* the photo less the paper's light, with less grain */
    MattingPlane *size;      /* of the change */
    MattingPlane *mean_size; /* and its mean nearby */
    MattingPlane *mean_tint;
    MattingTrimap *shadow; /* unknown in soft shadows, which may be deep and have a tint */
    float noise;           /* the size that grain alone gives, at the most */
} MattingPaperChanges;

/* Clear them after a failure too. */
gboolean matting_paper_changes_measure(MattingPaperChanges *changes, const MattingPaper *paper,
                                       GError **error);
void matting_paper_changes_clear(MattingPaperChanges *changes);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingPaperChanges, matting_paper_changes_clear)

static inline MattingChange matting_paper_change(const MattingPaperChanges *changes, size_t i)
{
    return matting_change_of(matting_pixel_vector(changes->change->pixels[i]),
                             matting_pixel_vector(changes->paper->light->pixels[i]));
}

/* Each runs from 0, for what paper in light or shadow may have, to 1 for what it cannot. */

/* A hue of its own. */
float matting_paper_tinted(const MattingPaperChanges *changes, size_t i);
/* Further from the paper than its surroundings, as on the inner side of a sharp edge. */
float matting_paper_sharp(const MattingPaperChanges *changes, size_t i);
