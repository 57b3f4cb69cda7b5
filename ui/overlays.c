/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "overlays.h"

typedef struct {
    double r, g, b, a;
} Ink;

static const Ink inks[N_BRUSHES] = {
    [BRUSH_SUBJECT] = {1, 1, 1, 0.7},
    [BRUSH_BACKGROUND] = {0, 0, 0, 0.7},
    [BRUSH_UNKNOWN] = {0.3, 0.6, 1, 0.5},
    [BRUSH_ERASE] = {1, 0.4, 0.4, 0.5},
};

static Dab on_canvas(const Viewport *viewport, const GArray *dabs, guint i)
{
    const Dab dab = g_array_index(dabs, Dab, i);
    return (Dab){{dab.middle.x * viewport->zoom - viewport->x.offset,
                  dab.middle.y * viewport->zoom - viewport->y.offset},
                 dab.radius * viewport->zoom};
}

/* With a dark edge, so that it shows on any colour. */
static void trace(cairo_t *cr, const Viewport *viewport, Ink ink, double width)
{
    cairo_set_source_rgba(cr, 0, 0, 0, 0.6);
    cairo_set_line_width(cr, (width + 2) * viewport->scale);
    cairo_stroke_preserve(cr);
    cairo_set_source_rgb(cr, ink.r, ink.g, ink.b);
    cairo_set_line_width(cr, width * viewport->scale);
    cairo_stroke(cr);
}

static void draw_lasso(cairo_t *cr, const Viewport *viewport, const GArray *dabs, Ink ink)
{
    for (guint i = 0; i < dabs->len; i++) {
        const Point point = on_canvas(viewport, dabs, i).middle;
        cairo_line_to(cr, point.x, point.y);
    }
    cairo_set_source_rgba(cr, ink.r, ink.g, ink.b, ink.a / 2);
    cairo_fill_preserve(cr);
    trace(cr, viewport, inks[BRUSH_SUBJECT], 1);
}

/* As a group, so that where its parts overlap it is no darker. */
static void draw_line(cairo_t *cr, const Viewport *viewport, const GArray *dabs, Ink ink)
{
    cairo_push_group(cr);
    cairo_set_source_rgb(cr, ink.r, ink.g, ink.b);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (guint i = 0; i < dabs->len; i++) {
        const Dab from = on_canvas(viewport, dabs, i ? i - 1 : 0),
                  to = on_canvas(viewport, dabs, i);
        cairo_move_to(cr, from.middle.x, from.middle.y);
        cairo_line_to(cr, to.middle.x, to.middle.y);
        cairo_set_line_width(cr, from.radius + to.radius);
        cairo_stroke(cr);
    }
    cairo_pop_group_to_source(cr);
    cairo_paint_with_alpha(cr, ink.a);
}

void overlay_stroke(cairo_t *cr, const Viewport *viewport, const Stroke *stroke)
{
    if (stroke->shape == SHAPE_LASSO)
        draw_lasso(cr, viewport, stroke->parts, inks[stroke->brush]);
    else
        draw_line(cr, viewport, stroke->parts, inks[stroke->brush]);
}

void overlay_guidance(cairo_t *cr, const Viewport *viewport, const GArray *places)
{
    for (guint i = 0; i < places->len; i++) {
        const Dab place = on_canvas(viewport, places, i);
        cairo_arc(cr, place.middle.x, place.middle.y, place.radius, 0, 2 * G_PI);
        trace(cr, viewport, (Ink){1, 0.9, 0, 1}, i == 0 ? 5 : 2.5);
    }
}

void overlay_brush(cairo_t *cr, const Viewport *viewport, Point middle, double radius)
{
    cairo_arc(cr, middle.x, middle.y, radius * viewport->zoom, 0, 2 * G_PI);
    trace(cr, viewport, inks[BRUSH_SUBJECT], 1);
}
