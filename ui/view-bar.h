/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bar under the canvas: the view, and the zoom. */
#pragma once

#include "canvas.h"

typedef struct {
    Canvas *canvas;
    GtkWidget *widget, *views, *colour, *zoom;
    ViewMode before_hints;
} ViewBar;

void view_bar_init(ViewBar *bar, Canvas *canvas);
/* FALSE if the key is none of its shortcuts. */
gboolean view_bar_press_key(ViewBar *bar, guint key, GdkModifierType modifiers);
void view_bar_release_key(ViewBar *bar, guint key);
