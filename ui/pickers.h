/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the user picks the hints, the clean plate and the frames. */
#pragma once

#include "preview/session.h"

#include <gtk/gtk.h>

typedef struct {
    Session *session;
    GtkWidget *hints, *plate;
    GtkWidget *hints_box; /* within the section, with room for more */
    GtkWidget *hints_section, *plate_section, *frames_section;
    GArray *rows; /* one for each layer that may be a frame */
} Pickers;

void pickers_init(Pickers *pickers, Session *session);
void pickers_clear(Pickers *pickers);

/* Shows the pickers of the session's method, and makes its choices what they say. */
void pickers_update(Pickers *pickers);
