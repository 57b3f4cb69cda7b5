/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The views, as pixels for the screen. */
#pragma once

#include "preview/matte.h"
#include "preview/view.h"
#include "preview/viewport.h"

/* What there is to show. A view that lacks its matte or its guides shows the hints instead. */
typedef struct {
    ViewMode view;
    const MattingImage *photo;
    const MattingTrimap *paint;
    const MattingTrimap *trimap; /* what the hints came to, or NULL */
    size_t trimap_factor;        /* how many times smaller than the photo that is */
    const Matte *matte;
    gboolean is_outdated;           /* then the paint overrules the matte */
    const Matte *coloured;          /* the latest that has clean colours, or NULL */
    gboolean is_cut_out;            /* whether the output has them too */
    const MattingPlane *retouching; /* or NULL */
    const MattingTrimap *touched;
    const MattingImage *below; /* for VIEW_BELOW, or NULL */
    const GPtrArray *guides;
    MattingPixel tint, backdrop;
} Display;

/* Fills the viewport's pixels as 0xAARRGGBB, with no padding. Those beside the photo are clear. */
void render(const Display *display, const Viewport *viewport, guint32 *pixels);
