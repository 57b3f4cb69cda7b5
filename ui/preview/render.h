/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The views, as pixels for the screen. */
#pragma once

#include "preview/viewport.h"

typedef enum {
    VIEW_CHECKERBOARD,
    VIEW_BLACK,
    VIEW_WHITE,
    VIEW_COLOUR,
    VIEW_MATTE,
    VIEW_HINTS,
    VIEW_GUIDES,
    N_VIEWS,
} View;

/* What there is to show. A view that lacks its result or its guides shows the hints instead. */
typedef struct {
    const MattingImage *photo;
    const MattingTrimap *marks;
    const MattingResult *result;
    size_t factor;     /* how many times smaller than the photo the result is */
    gboolean is_final; /* else the marks overrule the result, which is a draft or out of date */
    const GPtrArray *guides;
    View view;
    MattingPixel colour; /* for VIEW_COLOUR */
} Display;

/* Fills the viewport's pixels as 0xAARRGGBB, with no padding. Those beside the photo are clear. */
void render(const Display *display, const Viewport *viewport, guint32 *pixels);
