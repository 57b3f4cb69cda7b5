/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which part of the photo shows, and how large. */
#pragma once

#include "preview/stroke.h"

typedef struct {
    int size;   /* of the canvas */
    int offset; /* of the canvas in the zoomed photo; negative where there is a margin */
    size_t photo_size;
} Axis;

typedef struct {
    Axis x, y;
    double zoom;
    int scale; /* the canvas has the screen's own pixels: so many make the width of a thin line */
    gboolean is_fitted; /* so the zoom follows the canvas's size */
} Viewport;

Viewport viewport_new(const MattingImage *photo);

/* Each keeps the photo in sight, and centres it where it is smaller than the canvas. */
void viewport_resize(Viewport *viewport, int width, int height);
void viewport_fit(Viewport *viewport);
void viewport_scroll_to(Viewport *viewport, int x, int y);
/* What lies under the anchor, a point of the canvas, stays there. */
void viewport_zoom_to(Viewport *viewport, double zoom, Point anchor);

/* The next round zoom up (1) or down (-1). The steps meet 100%. */
double viewport_next_zoom(const Viewport *viewport, int direction);
/* The zoomed photo's size along one of the axes. */
int viewport_extent(const Viewport *viewport, const Axis *axis);
Point viewport_middle(const Viewport *viewport);
Point viewport_to_photo(const Viewport *viewport, Point on_canvas);
