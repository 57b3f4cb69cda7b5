/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What GTK 2 with GIMP 2.10, and GTK 3 with GIMP 3, do differently. The build takes the sources
 * behind this header from gtk-2/ or gtk-3/. */
#pragma once

#include "matting.h"

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

/* Layout */

GtkWidget *hbox_new(int spacing);
GtkWidget *vbox_new(int spacing);
GtkWidget *separator_new(GtkOrientation orientation);
/* A GtkBin that shows nothing of its own. */
GtkWidget *holder_new(void);
GtkWidget *padded(GtkWidget *child, int left, int right);
/* At its own height, in the middle of a taller row. */
GtkWidget *centred(GtkWidget *child);
/* With a scroll bar below it and one beside it, whose adjustments are given back. */
GtkWidget *with_scroll_bars(GtkWidget *child, GtkAdjustment **across, GtkAdjustment **down);
/* Its contents may still widen it, but it never narrows again. */
void widget_keep_width(GtkWidget *widget, int least);
/* A label of the given width, which wraps there. */
GtkWidget *paragraph_new(int width);
/* What to pack instead of the label, for it to wrap at any width that it is given. */
GtkWidget *wrapped_to_fit(GtkWidget *label);
/* Its scroll bar is always in sight where there is more to see, and covers nothing. */
GtkWidget *scrolled_window_new(void);

/* Controls */

GtkWidget *slider_new(GtkAdjustment *adjustment);
/* A label, a logarithmic slider and a spin button, for whole numbers from 1. */
GtkWidget *size_scale_new(const char *mnemonic, const char *tooltip, int slider_width, double most,
                          GtkAdjustment **adjustment);
GtkWidget *progress_bar_new(const char *text);
/* The button holds only that icon, whose name it borrows. */
void button_dim_when_insensitive(GtkWidget *button, const char *icon);

/* A white GimpColorButton. Colours are in sRGB. */
GtkWidget *swatch_button_new(const char *title, int width, int height);
MattingPixel colour_button_get(GtkWidget *button);
void colour_button_set(GtkWidget *button, MattingPixel colour);

/* Thumbnails are shown at half their size, so that they are sharp on a fine screen too. They may be
 * NULL. */
GtkWidget *thumbnail_image_new(GdkPixbuf *thumbnail);
void combo_add(GtkWidget *combo, int value, const char *label, GdkPixbuf *thumbnail);
/* An empty GimpIntComboBox, for that. */
GtkWidget *picture_combo_new(void);

/* Drawing */

/* It returns TRUE. */
typedef gboolean (*DrawFunc)(gpointer data, cairo_t *cr);

void widget_set_drawing(GtkWidget *area, DrawFunc draw, gpointer data);
/* The screen's pixels along one of the widget's. */
int widget_scale(GtkWidget *widget);
void widget_set_cursor(GtkWidget *widget, GdkCursorType shape);
/* Its events then carry a pen's pressure, and every point of a stroke. */
void tablet_enable(GtkWidget *widget);
/* It gets the widget and `data`. */
void widget_track_monitor(GtkWidget *widget, GCallback handler, gpointer data);
/* To the widget's monitor, or NULL if nothing needs converting. */
GimpColorTransform *widget_transform_new(GtkWidget *widget, GimpColorConfig *preferences,
                                         GimpColorProfile *profile, const Babl *format);

/* Windows */

/* For all the controls within. */
void widget_make_compact(GtkWidget *contents);
/* The three responses in the order of desktops that put OK before Cancel. */
void window_order_buttons(GtkWidget *dialog, int first, int second, int third);
/* The one that GIMP's image is on. */
GdkRectangle window_monitor(GtkWindow *window);
gboolean window_show_uri(GtkWindow *parent, const char *uri);
