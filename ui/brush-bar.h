/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bar above the canvas: what to paint and with which tool, the size, undo and redo. */
#pragma once

#include "canvas.h"

typedef struct {
    Canvas *canvas;
    GtkWidget *widget, *buttons[N_BRUSHES], *tools[N_SHAPES], *size_entry, *undo, *redo;
    GtkAdjustment *size;
} BrushBar;

void brush_bar_init(BrushBar *bar, Canvas *canvas);
void brush_bar_update(BrushBar *bar);
/* FALSE if the key is none of its shortcuts. */
gboolean brush_bar_press_key(BrushBar *bar, guint key, GdkModifierType modifiers);

/* What they are for, translated. */
const char *brush_advice(Brush brush);
const char *tool_advice(Shape shape);
