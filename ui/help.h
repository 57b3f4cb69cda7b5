/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the Help button shows. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *uri;     /* of the manual's page; NULL if that is not installed */
    const char *summary; /* translated */
} Help;

/* The page in a web browser, or else the summary in a window. */
void help_show(GtkWindow *parent, const Help *help);
