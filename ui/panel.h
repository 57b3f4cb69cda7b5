/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The column beside the canvas: the method, what it works from, its settings, and the output. */
#pragma once

#include "canvas.h"
#include "pickers.h"

/* From the top down: what is used most comes first. */
typedef enum {
    GROUP_METHOD,
    GROUP_OF_METHOD, /* what it cannot guess, such as the screen's colour */
    GROUP_HINTS,
    GROUP_EDGE,
    GROUP_FINISH,
    GROUP_SETTINGS,
    GROUP_ADVANCED,
    GROUP_OUTPUT,
    N_GROUPS,
} Group;

typedef struct {
    Canvas *canvas;
    Pickers pickers;
    GtkWidget *widget, *purpose, *reading, *changes, *expander;
    GtkWidget *holders[N_GROUPS];  /* each holds the controls that the method has there */
    GtkWidget *sections[N_GROUPS]; /* what is hidden if it has none */
    GtkSizeGroup *labels;
} Panel;

/* Also settles the session's choices. */
void panel_init(Panel *panel, Canvas *canvas);
void panel_clear(Panel *panel);
void panel_update(Panel *panel);

/* Brings every option back to its default. The strokes and the picked layers stay. */
void panel_reset(Panel *panel);
