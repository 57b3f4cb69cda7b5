/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strokes. They are kept as shapes, so that they can be painted at any size.
 *
 * Paint is a MattingTrimap that holds the strokes alone, and UNPAINTED between them. */
#pragma once

#include "matting.h"

enum {
    UNPAINTED = 64
};

typedef enum {
    BRUSH_SUBJECT,
    BRUSH_BACKGROUND,
    BRUSH_UNKNOWN,
    BRUSH_ERASE, /* back to the hints under the strokes */
    N_BRUSHES,
} Brush;

typedef enum {
    SHAPE_LINE,
    SHAPE_LASSO, /* all that the line encloses */
    SHAPE_AREA,  /* any pixels, as a fill finds them */
    N_SHAPES,
} Shape;

/* In the photo's pixels. The middle of the first one is (0.5, 0.5). */
typedef struct {
    double x, y;
} Point;

typedef struct {
    Point middle;
    double radius;
} Dab;

/* The pixels of a row from `left` up to `right`. */
typedef struct {
    guint32 y, left, right;
} Strip;

/* Threads may share a stroke once it is complete. */
typedef struct {
    Brush brush;
    Shape shape;
    gboolean is_outline; /* it stands for a selection, and is no paint */
    GArray *parts;       /* Strip for an area, else Dab */
} Stroke;

Stroke *stroke_new(Brush brush, Shape shape);
void stroke_extend(Stroke *stroke, Point middle, double radius);
Stroke *stroke_ref(Stroke *stroke);
void stroke_unref(Stroke *stroke);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stroke, stroke_unref)

/* The radius of a dab, for a pen's pressure from 0 to 1. */
double brush_radius(double size, double pressure);
/* What the brush leaves in paint. */
guint8 brush_ink(Brush brush);

/* `canvas` is `factor` times smaller than the photo. No stroke is too thin to show. */
void stroke_draw(const Stroke *stroke, guint8 ink, MattingTrimap *canvas, size_t factor);

/* An empty list that holds a reference to each of its strokes. */
GPtrArray *strokes_new(void);
void strokes_paint(const GPtrArray *strokes, MattingTrimap *paint, size_t factor);
/* Makes `marks` the base with the strokes on it. Without a base, the rest is unknown. */
void strokes_lay_over(const GPtrArray *strokes, const MattingTrimap *base, MattingTrimap *marks,
                      size_t factor);
gboolean strokes_have_paint(const GPtrArray *strokes);
gboolean strokes_have_brush(const GPtrArray *strokes, Brush brush);

MattingTrimap *marks_new_filled(size_t width, size_t height, guint8 mark, GError **error);
/* In place: white and black become strokes, and the rest is unpainted. */
void marks_to_paint(MattingTrimap *marks);
