/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strokes that are made from pixels. */
#pragma once

#include "preview/stroke.h"

/* All of the paint that has the brush's ink. */
Stroke *area_of_ink(const MattingTrimap *paint, Brush brush, GError **error);

typedef struct {
    const MattingTrimap *paint;
    const MattingTrimap *hints; /* what shows between the strokes, or NULL */
    size_t factor;              /* how many times smaller than the paint that is */
} Patchwork;

/* The stroke that lies at a pixel; or else the patch of hints there, as far as the next stroke. */
Stroke *area_fill(Patchwork patchwork, size_t x, size_t y, Brush brush, GError **error);
