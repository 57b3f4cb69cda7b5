/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The preview: it shows the session, scrolls and zooms, and turns the pointer into strokes. */
#pragma once

#include "preview/session.h"
#include "setting.h"

#include <gtk/gtk.h>

typedef struct {
    Session *session;
    const DialogSetting *setting;
    GtkWidget *widget, *area;
    GtkAdjustment *across, *down; /* they also signal each change of zoom */
    Viewport viewport;
    gboolean is_placing;      /* the scroll bars */
    cairo_surface_t *picture; /* NULL when it is out of date */
    GObject *to_monitor;      /* see monitor.h */
    GArray *guidance;         /* the Dabs that go with the picture, or NULL */
    gboolean shows_original;

    Brush brush;
    Shape shape;
    double brush_size; /* in the photo's pixels */
    Stroke *stroke;    /* under way */
    guint button;      /* that paints or pans; 0 for none */
    Point pointer;
    gboolean has_pointer, is_space_held;
    gboolean is_picking; /* the next click takes the screen's colour */
} Canvas;

void canvas_init(Canvas *canvas, Session *session, const DialogSetting *setting);
/* After its widget has been destroyed. */
void canvas_clear(Canvas *canvas);

void canvas_redraw(Canvas *canvas);
void canvas_set_tool(Canvas *canvas, Brush brush, Shape shape, double size);
void canvas_set_picking(Canvas *canvas, gboolean is_picking);
void canvas_show_original(Canvas *canvas, gboolean shows);
/* About the pointer if it is on the canvas, else about the middle. */
void canvas_zoom_to(Canvas *canvas, double zoom);
void canvas_zoom_step(Canvas *canvas, int direction);
void canvas_fit(Canvas *canvas);
/* Keeps what has been painted so far. */
void canvas_end_stroke(Canvas *canvas);
