/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/stroke.h"

#include <math.h>
#include <string.h>

Stroke *stroke_new(Brush brush, double radius, Point start)
{
    Stroke *stroke = g_atomic_rc_box_new(Stroke);
    *stroke = (Stroke){brush, radius, g_array_new(FALSE, FALSE, sizeof(Point))};
    stroke_extend(stroke, start);
    return stroke;
}

void stroke_extend(Stroke *stroke, Point point)
{
    g_array_append_val(stroke->points, point);
}

Stroke *stroke_ref(Stroke *stroke)
{
    return g_atomic_rc_box_acquire(stroke);
}

static void stroke_clear(gpointer data)
{
    g_array_unref(((Stroke *)data)->points);
}

void stroke_unref(Stroke *stroke)
{
    g_atomic_rc_box_release_full(stroke, stroke_clear);
}

/* All that lies within the radius of a line. It is convex, so it meets each row in one span. */
typedef struct {
    Point from, to;
    double radius;
} Capsule;

typedef struct {
    double left, right;
} Span;

static void span_include(Span *span, double middle, double reach)
{
    span->left = MIN(span->left, middle - reach);
    span->right = MAX(span->right, middle + reach);
}

static Span capsule_span(const Capsule *capsule, double y)
{
    const Point from = capsule->from, ends[] = {from, capsule->to};
    const double dx = ends[1].x - from.x, dy = ends[1].y - from.y, radius = capsule->radius;
    Span span = {INFINITY, -INFINITY};
    for (size_t i = 0; i < G_N_ELEMENTS(ends); i++) {
        const double square = radius * radius - (y - ends[i].y) * (y - ends[i].y);
        if (square >= 0)
            span_include(&span, ends[i].x, sqrt(square));
    }
    for (int side = -1; dy != 0 && side <= 1; side += 2) {
        const double shift = side * radius / sqrt(dx * dx + dy * dy);
        const double along = (y - from.y - shift * dx) / dy;
        if (along >= 0 && along <= 1)
            span_include(&span, from.x - shift * dy + along * dx, 0);
    }
    return span;
}

/* How many of `count` pixels have their middle at or before that position. */
static size_t pixels_before(double position, size_t count)
{
    return (size_t)CLAMP(position + 0.5, 0, (double)count);
}

static void capsule_paint(const Capsule *capsule, Brush brush, MattingTrimap *marks,
                          const MattingTrimap *base)
{
    static const MattingMark inks[] = {
        [BRUSH_SUBJECT] = MATTING_FOREGROUND,
        [BRUSH_BACKGROUND] = MATTING_BACKGROUND,
        [BRUSH_UNKNOWN] = MATTING_UNKNOWN,
    };
    const double top = MIN(capsule->from.y, capsule->to.y) - capsule->radius;
    const double bottom = MAX(capsule->from.y, capsule->to.y) + capsule->radius;
    for (size_t y = pixels_before(top, marks->height); y < pixels_before(bottom, marks->height);
         y++) {
        const Span span = capsule_span(capsule, (double)y + 0.5);
        const size_t start = y * marks->width + pixels_before(span.left, marks->width);
        const size_t end = y * marks->width + pixels_before(span.right, marks->width);
        if (start >= end)
            continue;
        if (brush == BRUSH_ERASE)
            memcpy(marks->marks + start, base->marks + start, end - start);
        else
            memset(marks->marks + start, (int)inks[brush], end - start);
    }
}

void stroke_paint(const Stroke *stroke, MattingTrimap *marks, const MattingTrimap *base,
                  size_t factor)
{
    /* No point is further than √½ from the middle of a pixel. */
    const double least_radius = 0.71, scale = 1 / (double)factor;
    Capsule capsule = {.radius = MAX(stroke->radius * scale, least_radius)};
    for (guint i = 0; i < stroke->points->len; i++) {
        const Point point = g_array_index(stroke->points, Point, i);
        const Point scaled = {point.x * scale, point.y * scale};
        capsule.from = i ? capsule.to : scaled;
        capsule.to = scaled;
        capsule_paint(&capsule, stroke->brush, marks, base);
    }
}

GPtrArray *strokes_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)stroke_unref);
}

void strokes_paint(const GPtrArray *strokes, MattingTrimap *marks, const MattingTrimap *base,
                   size_t factor)
{
    memcpy(marks->marks, base->marks, base->width * base->height);
    for (guint i = 0; i < strokes->len; i++)
        stroke_paint(strokes->pdata[i], marks, base, factor);
}

MattingTrimap *marks_new_blank(size_t width, size_t height, GError **error)
{
    MattingTrimap *marks = matting_trimap_new(width, height, error);
    if (marks)
        memset(marks->marks, MATTING_UNKNOWN, width * height);
    return marks;
}
