/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/viewport.h"

#include <math.h>

static const double MOST_ZOOM = 32;

Viewport viewport_new(const MattingImage *photo)
{
    return (Viewport){.x = {.size = 1, .photo_size = photo->width},
                      .y = {.size = 1, .photo_size = photo->height},
                      .zoom = 1,
                      .scale = 1,
                      .is_fitted = TRUE};
}

int viewport_extent(const Viewport *viewport, const Axis *axis)
{
    return MAX((int)lround((double)axis->photo_size * viewport->zoom), 1);
}

static void scroll_axis(const Viewport *viewport, Axis *axis, int offset)
{
    const int hidden = viewport_extent(viewport, axis) - axis->size;
    axis->offset = hidden < 0 ? hidden / 2 : CLAMP(offset, 0, hidden);
}

void viewport_scroll_to(Viewport *viewport, int x, int y)
{
    scroll_axis(viewport, &viewport->x, x);
    scroll_axis(viewport, &viewport->y, y);
}

static double fitting_zoom(const Viewport *viewport)
{
    return fmin(fmin(viewport->x.size / (double)viewport->x.photo_size,
                     viewport->y.size / (double)viewport->y.photo_size),
                MOST_ZOOM);
}

void viewport_fit(Viewport *viewport)
{
    viewport->zoom = fitting_zoom(viewport);
    viewport->is_fitted = TRUE;
    viewport_scroll_to(viewport, 0, 0);
}

void viewport_resize(Viewport *viewport, int width, int height)
{
    viewport->x.size = MAX(width, 1);
    viewport->y.size = MAX(height, 1);
    if (viewport->is_fitted)
        viewport_fit(viewport);
    else
        viewport_scroll_to(viewport, viewport->x.offset, viewport->y.offset);
}

void viewport_zoom_to(Viewport *viewport, double zoom, Point anchor)
{
    const Point fixed = viewport_to_photo(viewport, anchor);
    const double least = fmin(fitting_zoom(viewport) / 2, 1);
    viewport->zoom = CLAMP(zoom, least, MOST_ZOOM);
    viewport->is_fitted = FALSE;
    viewport_scroll_to(viewport, (int)lround(fixed.x * viewport->zoom - anchor.x),
                       (int)lround(fixed.y * viewport->zoom - anchor.y));
}

double viewport_next_zoom(const Viewport *viewport, int direction)
{
    /* Two steps double the zoom. A zoom that is nearly on a step counts as on it. */
    const double step = 2 * log2(viewport->zoom), slack = 0.1;
    return exp2((direction > 0 ? floor(step + slack) + 1 : ceil(step - slack) - 1) / 2);
}

Point viewport_middle(const Viewport *viewport)
{
    return (Point){viewport->x.size / 2.0, viewport->y.size / 2.0};
}

Point viewport_to_photo(const Viewport *viewport, Point on_canvas)
{
    return (Point){(on_canvas.x + viewport->x.offset) / viewport->zoom,
                   (on_canvas.y + viewport->y.offset) / viewport->zoom};
}
