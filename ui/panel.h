/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The column beside the canvas: the method, what it works from, its settings, and the output. */
#pragma once

#include "pickers.h"

typedef struct {
    Session *session;
    Pickers pickers;
    GtkWidget *widget, *method, *purpose, *output;
    GtkWidget *common, *rare; /* each holds a table of the method's controls */
    int width;
} Panel;

/* Also settles the session's choices. */
void panel_init(Panel *panel, Session *session);
void panel_clear(Panel *panel);

/* Brings every option back to its default. The strokes and the picked layers stay. */
void panel_reset(Panel *panel);
