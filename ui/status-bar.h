/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog's last line: what went wrong, or else what to do next, and how far the solve is. */
#pragma once

#include "canvas.h"

typedef struct {
    const Canvas *canvas;
    GtkWidget *widget, *icon, *message;
    GtkWidget *slot, *progress; /* the slot shows the progress, or a verdict */
} StatusBar;

void status_bar_init(StatusBar *bar, const Canvas *canvas);
void status_bar_update(StatusBar *bar);
