/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the canvas draws over its picture. */
#pragma once

#include "preview/viewport.h"

#include <cairo.h>

/* A line or lasso that is under way. */
void overlay_stroke(cairo_t *cr, const Viewport *viewport, const Stroke *stroke);
/* Rings round the Dabs, the first the boldest. */
void overlay_guidance(cairo_t *cr, const Viewport *viewport, const GArray *places);
/* The middle is a point of the canvas, and the radius is in the photo's pixels. */
void overlay_brush(cairo_t *cr, const Viewport *viewport, Point middle, double radius);
