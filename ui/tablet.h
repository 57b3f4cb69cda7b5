/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pen's pressure. */
#pragma once

#include <gtk/gtk.h>

/* Before the widget is shown. */
void tablet_enable(GtkWidget *widget);
/* From 0 to 1. A mouse presses fully. */
double tablet_pressure(const GdkEvent *event);
