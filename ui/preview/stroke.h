/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Brush strokes. They are kept as lines, so that they can be painted at any size, on any hints. */
#pragma once

#include "matting.h"

typedef enum {
    BRUSH_SUBJECT,
    BRUSH_BACKGROUND,
    BRUSH_UNKNOWN,
    BRUSH_ERASE, /* back to the hints under the strokes */
    N_BRUSHES,
} Brush;

/* In the photo's pixels. The middle of the first one is (0.5, 0.5). */
typedef struct {
    double x, y;
} Point;

/* Threads may share a stroke once it has all its points. */
typedef struct {
    Brush brush;
    double radius;
    GArray *points;
} Stroke;

Stroke *stroke_new(Brush brush, double radius, Point start);
void stroke_extend(Stroke *stroke, Point point);
Stroke *stroke_ref(Stroke *stroke);
void stroke_unref(Stroke *stroke);

/* `marks` and `base` are `factor` times smaller than the photo. No stroke is too thin to show. */
void stroke_paint(const Stroke *stroke, MattingTrimap *marks, const MattingTrimap *base,
                  size_t factor);

/* An empty list that holds a reference to each of its strokes. */
GPtrArray *strokes_new(void);
/* Makes `marks` the base with all the strokes on it. */
void strokes_paint(const GPtrArray *strokes, MattingTrimap *marks, const MattingTrimap *base,
                   size_t factor);

/* Hints that leave everything unknown. */
MattingTrimap *marks_new_blank(size_t width, size_t height, GError **error);
