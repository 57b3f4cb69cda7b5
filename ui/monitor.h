/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Colour management: from the photo's colours to the monitor's, as on GIMP's own canvas. */
#pragma once

#include <gtk/gtk.h>

/* Calls `handler` with the widget and `data` when it first shows, and on each other monitor. */
void monitor_track(GtkWidget *widget, GCallback handler, gpointer data);
/* NULL where there is nothing to convert. */
GObject *monitor_transform_new(GtkWidget *widget, GObject *profile, GObject *preferences);
/* The pixels are 0xAARRGGBB, and either opaque or clear. `transform` may be NULL. */
void monitor_convert(GObject *transform, guint32 *pixels, size_t width, size_t height);
