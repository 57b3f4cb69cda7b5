/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which looks go together in this photo. Two that often lie side by side, as the stripes of a shirt
 * do, are parts of one thing however much they differ (Isola et al. 2014, "Crisp boundary detection
 * using pointwise mutual information"). */
#pragma once

#include "locate/survey.h"

typedef struct MattingPalette MattingPalette;

MattingPalette *matting_palette_new(const MattingSurvey *survey);
void matting_palette_free(MattingPalette *palette);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingPalette, matting_palette_free)

/* The logs of how many patches look like this one, and of how many such lie near one that looks
 * like the other. */
float matting_palette_alone(const MattingPalette *palette, size_t patch);
float matting_palette_together(const MattingPalette *palette, size_t patch, size_t other);
