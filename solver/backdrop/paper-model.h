/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A plain backdrop of any colour, on a small sRGB copy of the photo. */
#pragma once

#include "backdrop/fitted.h"
#include "core/job.h"

enum {
    MATTING_PAPER_PIXELS = 600000 /* the most in the copy */
};

typedef struct {
    size_t factor; /* by which the copy is smaller */
    MattingImage *photo;
    MattingTrimap *hints; /* or NULL */
    MattingImage *light;  /* the paper without shadows, and in `a` how well the photo fits it */
    MattingPixel colour;  /* its mean */
    float rim;            /* the share of the photo's rim that shows it */
    gboolean is_plain;    /* or it is only the best that the photo has */
} MattingPaper;

/* Looks for paper near the colour `asked`, unless that is NULL. Clear it after a failure too. */
gboolean matting_paper_find(MattingPaper *paper, const MattingJob *job, const MattingPixel *asked,
                            GError **error);
void matting_paper_clear(MattingPaper *paper);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingPaper, matting_paper_clear)

MattingPaperKind matting_paper_kind(const MattingPaper *paper);
