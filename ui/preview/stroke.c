/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/stroke.h"

#include <math.h>
#include <string.h>

Stroke *stroke_new(Brush brush, Shape shape)
{
    Stroke *stroke = g_atomic_rc_box_new(Stroke);
    const guint part_size = shape == SHAPE_AREA ? sizeof(Strip) : sizeof(Dab);
    *stroke = (Stroke){brush, shape, .parts = g_array_new(FALSE, FALSE, part_size)};
    return stroke;
}

void stroke_extend(Stroke *stroke, Point middle, double radius)
{
    const Dab dab = {middle, radius};
    g_array_append_val(stroke->parts, dab);
}

Stroke *stroke_ref(Stroke *stroke)
{
    return g_atomic_rc_box_acquire(stroke);
}

static void stroke_clear(gpointer data)
{
    g_array_unref(((Stroke *)data)->parts);
}

void stroke_unref(Stroke *stroke)
{
    g_atomic_rc_box_release_full(stroke, stroke_clear);
}

double brush_radius(double size, double pressure)
{
    const double lightest = 0.1;
    return size / 2 * (lightest + (1 - lightest) * CLAMP(pressure, 0, 1));
}

guint8 brush_ink(Brush brush)
{
    static const guint8 inks[N_BRUSHES] = {
        [BRUSH_SUBJECT] = MATTING_FOREGROUND,
        [BRUSH_BACKGROUND] = MATTING_BACKGROUND,
        [BRUSH_UNKNOWN] = MATTING_UNKNOWN,
        [BRUSH_ERASE] = UNPAINTED,
    };
    return inks[brush];
}

typedef struct {
    MattingTrimap *canvas;
    size_t factor;
    guint8 ink;
} Pen;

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

static void draw_span(const Pen *pen, size_t y, Span span)
{
    const size_t width = pen->canvas->width;
    const size_t start = pixels_before(span.left, width), end = pixels_before(span.right, width);
    if (start < end)
        memset(pen->canvas->marks + y * width + start, pen->ink, end - start);
}

static void draw_capsule(const Pen *pen, const Capsule *capsule)
{
    const size_t height = pen->canvas->height;
    const double top = MIN(capsule->from.y, capsule->to.y) - capsule->radius;
    const double bottom = MAX(capsule->from.y, capsule->to.y) + capsule->radius;
    for (size_t y = pixels_before(top, height); y < pixels_before(bottom, height); y++)
        draw_span(pen, y, capsule_span(capsule, (double)y + 0.5));
}

static Dab dab_at(const Pen *pen, const GArray *dabs, guint i)
{
    /* No point is further than √½ from the middle of a pixel. */
    const double least_radius = 0.71, scale = 1 / (double)pen->factor;
    const Dab dab = g_array_index(dabs, Dab, i);
    return (Dab){{dab.middle.x * scale, dab.middle.y * scale},
                 MAX(dab.radius * scale, least_radius)};
}

static void draw_line(const Pen *pen, const GArray *dabs)
{
    for (guint i = 0; i < dabs->len; i++) {
        const Dab from = dab_at(pen, dabs, i ? i - 1 : 0), to = dab_at(pen, dabs, i);
        draw_capsule(pen, &(Capsule){from.middle, to.middle, (from.radius + to.radius) / 2});
    }
}

/* Where a lasso crosses the middle of a row, downwards (1) or upwards (-1). */
typedef struct {
    size_t y;
    double x;
    int way;
} Crossing;

static int compare_crossings(gconstpointer first, gconstpointer second)
{
    const Crossing *one = first, *other = second;
    if (one->y != other->y)
        return one->y > other->y ? 1 : -1;
    return (one->x > other->x) - (one->x < other->x);
}

/* By the winding number, so that a lasso which overshoots its start leaves no gap. */
static void draw_inside(const Pen *pen, const GArray *dabs)
{
    const size_t height = pen->canvas->height;
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(Crossing));
    for (guint i = 0; i < dabs->len; i++) {
        const Point from = dab_at(pen, dabs, i).middle;
        const Point to = dab_at(pen, dabs, (i + 1) % dabs->len).middle;
        for (size_t y = pixels_before(MIN(from.y, to.y), height);
             y < pixels_before(MAX(from.y, to.y), height); y++) {
            const double along = ((double)y + 0.5 - from.y) / (to.y - from.y);
            const Crossing crossing = {y, from.x + along * (to.x - from.x), to.y > from.y ? 1 : -1};
            g_array_append_val(crossings, crossing);
        }
    }
    g_array_sort(crossings, compare_crossings);
    int winding = 0;
    for (guint i = 0; i + 1 < crossings->len; i++) {
        const Crossing *crossing = &g_array_index(crossings, Crossing, i);
        winding += crossing->way;
        if (winding != 0)
            draw_span(pen, crossing->y, (Span){crossing->x, crossing[1].x});
    }
}

static void draw_area(const Pen *pen, const GArray *strips)
{
    for (guint i = 0; i < strips->len; i++) {
        const Strip strip = g_array_index(strips, Strip, i);
        const size_t first = strip.left / pen->factor, last = (strip.right - 1) / pen->factor;
        memset(pen->canvas->marks + strip.y / pen->factor * pen->canvas->width + first, pen->ink,
               last - first + 1);
    }
}

void stroke_draw(const Stroke *stroke, guint8 ink, MattingTrimap *canvas, size_t factor)
{
    const Pen pen = {canvas, factor, ink};
    if (stroke->shape == SHAPE_AREA) {
        draw_area(&pen, stroke->parts);
        return;
    }
    draw_line(&pen, stroke->parts);
    if (stroke->shape == SHAPE_LASSO)
        draw_inside(&pen, stroke->parts);
}

GPtrArray *strokes_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)stroke_unref);
}

static void draw_all(const GPtrArray *strokes, guint8 erased, MattingTrimap *canvas, size_t factor)
{
    for (guint i = 0; i < strokes->len; i++) {
        const Stroke *stroke = strokes->pdata[i];
        if (!stroke->is_outline)
            stroke_draw(stroke, stroke->brush == BRUSH_ERASE ? erased : brush_ink(stroke->brush),
                        canvas, factor);
    }
}

void strokes_paint(const GPtrArray *strokes, MattingTrimap *paint, size_t factor)
{
    draw_all(strokes, UNPAINTED, paint, factor);
}

void strokes_lay_over(const GPtrArray *strokes, const MattingTrimap *base, MattingTrimap *marks,
                      size_t factor)
{
    const size_t count = marks->width * marks->height;
    const guint8 blank = base ? UNPAINTED : MATTING_UNKNOWN;
    guint8 *restrict all = marks->marks;
    memset(all, blank, count);
    draw_all(strokes, blank, marks, factor);
    if (!base)
        return;
    const guint8 *restrict under = base->marks;
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        all[i] = all[i] == UNPAINTED ? under[i] : all[i];
}

gboolean strokes_have_paint(const GPtrArray *strokes)
{
    for (guint i = 0; i < strokes->len; i++)
        if (!((const Stroke *)strokes->pdata[i])->is_outline)
            return TRUE;
    return FALSE;
}

gboolean strokes_have_brush(const GPtrArray *strokes, Brush brush)
{
    for (guint i = 0; i < strokes->len; i++)
        if (((const Stroke *)strokes->pdata[i])->brush == brush)
            return TRUE;
    return FALSE;
}

MattingTrimap *marks_new_filled(size_t width, size_t height, guint8 mark, GError **error)
{
    MattingTrimap *marks = matting_trimap_new(width, height, error);
    if (marks)
        memset(marks->marks, mark, width * height);
    return marks;
}

void marks_to_paint(MattingTrimap *marks)
{
    guint8 *all = marks->marks;
    for (size_t i = 0, count = marks->width * marks->height; i < count; i++)
        all[i] = all[i] == MATTING_UNKNOWN ? UNPAINTED : all[i];
}
