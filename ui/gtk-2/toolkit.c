/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "toolkit.h"

/* Layout */

GtkWidget *hbox_new(int spacing)
{
    return gtk_hbox_new(FALSE, spacing);
}

GtkWidget *vbox_new(int spacing)
{
    return gtk_vbox_new(FALSE, spacing);
}

GtkWidget *separator_new(GtkOrientation orientation)
{
    return orientation == GTK_ORIENTATION_HORIZONTAL ? gtk_hseparator_new() : gtk_vseparator_new();
}

GtkWidget *holder_new(void)
{
    return gtk_alignment_new(0, 0, 1, 1);
}

GtkWidget *padded(GtkWidget *child, int left, int right)
{
    return g_object_new(GTK_TYPE_ALIGNMENT, "left-padding", left, "right-padding", right, "child",
                        child, NULL);
}

GtkWidget *centred(GtkWidget *child)
{
    return g_object_new(GTK_TYPE_ALIGNMENT, "yscale", 0.0, "child", child, NULL);
}

GtkWidget *with_scroll_bars(GtkWidget *child, GtkAdjustment **across, GtkAdjustment **down)
{
    GtkWidget *below = gtk_hscrollbar_new(NULL), *beside = gtk_vscrollbar_new(NULL);
    GtkWidget *table = gtk_table_new(2, 2, FALSE);
    gtk_table_attach_defaults(GTK_TABLE(table), child, 0, 1, 0, 1);
    gtk_table_attach(GTK_TABLE(table), beside, 1, 2, 0, 1, GTK_FILL, GTK_FILL, 0, 0);
    gtk_table_attach(GTK_TABLE(table), below, 0, 1, 1, 2, GTK_FILL, GTK_FILL, 0, 0);
    *across = gtk_range_get_adjustment(GTK_RANGE(below));
    *down = gtk_range_get_adjustment(GTK_RANGE(beside));
    return table;
}

static void on_size_request(G_GNUC_UNUSED GtkWidget *widget, GtkRequisition *size, int *widest)
{
    size->width = *widest = MAX(*widest, size->width);
}

void widget_keep_width(GtkWidget *widget, int least)
{
    int *widest = g_memdup2(&least, sizeof least);
    g_object_set_data_full(G_OBJECT(widget), "widest", widest, g_free);
    g_signal_connect_after(widget, "size-request", G_CALLBACK(on_size_request), widest);
}

GtkWidget *paragraph_new(int width)
{
    return g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "width-request", width, NULL);
}

/* GTK 2 wraps a label at the width that it asked for, whatever it was given. */
static void on_resize(GtkWidget *message, const GtkAllocation *size)
{
    gtk_widget_set_size_request(message, size->width, -1);
}

GtkWidget *wrapped_to_fit(GtkWidget *label)
{
    GtkWidget *column = g_object_new(GTK_TYPE_ALIGNMENT, "width-request", 1, "child", label, NULL);
    g_signal_connect_swapped(column, "size-allocate", G_CALLBACK(on_resize), label);
    return column;
}

GtkWidget *scrolled_window_new(void)
{
    return gtk_scrolled_window_new(NULL, NULL);
}

/* Controls */

GtkWidget *slider_new(GtkAdjustment *adjustment)
{
    return gtk_hscale_new(adjustment);
}

GtkWidget *size_scale_new(const char *mnemonic, const char *tooltip, int slider_width, double most,
                          GtkAdjustment **adjustment)
{
    GtkWidget *table = g_object_new(GTK_TYPE_TABLE, "n-columns", 3, "column-spacing", 6, NULL);
    GtkObject *entry = gimp_scale_entry_new(GTK_TABLE(table), 0, 0, mnemonic, slider_width, 4, 1, 1,
                                            most, 1, 10, 0, TRUE, 0, 0, tooltip, NULL);
    gimp_scale_entry_set_logarithmic(entry, TRUE);
    *adjustment = GTK_ADJUSTMENT(entry);
    return table;
}

GtkWidget *progress_bar_new(const char *text)
{
    return g_object_new(GTK_TYPE_PROGRESS_BAR, "text", text, NULL);
}

/* A theme dims an insensitive icon by draining its colour, and GIMP's symbolic icons have none. */
static void on_sensitivity(GtkWidget *button, G_GNUC_UNUSED GParamSpec *property, const char *icon)
{
    const int faint = 70;
    GtkImage *image = GTK_IMAGE(gtk_bin_get_child(GTK_BIN(button)));
    int side = 0;
    gtk_icon_size_lookup(GTK_ICON_SIZE_MENU, &side, NULL);
    g_autoptr(GdkPixbuf) picture = gtk_icon_theme_load_icon(gtk_icon_theme_get_default(), icon,
                                                            side, GTK_ICON_LOOKUP_FORCE_SIZE, NULL);
    if (gtk_widget_get_sensitive(button) || !picture) {
        gtk_image_set_from_icon_name(image, icon, GTK_ICON_SIZE_MENU);
        return;
    }
    const int width = gdk_pixbuf_get_width(picture), height = gdk_pixbuf_get_height(picture);
    g_autoptr(GdkPixbuf) faded = gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, width, height);
    gdk_pixbuf_fill(faded, 0);
    gdk_pixbuf_composite(picture, faded, 0, 0, width, height, 0, 0, 1, 1, GDK_INTERP_NEAREST,
                         faint);
    gtk_image_set_from_pixbuf(image, faded);
}

void button_dim_when_insensitive(GtkWidget *button, const char *icon)
{
    g_signal_connect(button, "notify::sensitive", G_CALLBACK(on_sensitivity), (gpointer)icon);
}

GtkWidget *swatch_button_new(const char *title, int width, int height)
{
    return gimp_color_button_new(title, width, height, &(GimpRGB){1, 1, 1, 1},
                                 GIMP_COLOR_AREA_FLAT);
}

MattingPixel colour_button_get(GtkWidget *button)
{
    GimpRGB colour;
    gimp_color_button_get_color(GIMP_COLOR_BUTTON(button), &colour);
    return (MattingPixel){(float)colour.r, (float)colour.g, (float)colour.b, 1};
}

void colour_button_set(GtkWidget *button, MattingPixel colour)
{
    gimp_color_button_set_color(GIMP_COLOR_BUTTON(button),
                                &(GimpRGB){colour.r, colour.g, colour.b, 1});
}

static GdkPixbuf *halve(const GdkPixbuf *thumbnail)
{
    return thumbnail ? gdk_pixbuf_scale_simple(thumbnail, (gdk_pixbuf_get_width(thumbnail) + 1) / 2,
                                               (gdk_pixbuf_get_height(thumbnail) + 1) / 2,
                                               GDK_INTERP_BILINEAR)
                     : NULL;
}

GtkWidget *thumbnail_image_new(GdkPixbuf *thumbnail)
{
    g_autoptr(GdkPixbuf) half = halve(thumbnail);
    return gtk_image_new_from_pixbuf(half);
}

void combo_add(GtkWidget *combo, int value, const char *label, GdkPixbuf *thumbnail)
{
    g_autoptr(GdkPixbuf) half = halve(thumbnail);
    gimp_int_combo_box_append(GIMP_INT_COMBO_BOX(combo), GIMP_INT_STORE_VALUE, value,
                              GIMP_INT_STORE_LABEL, label, GIMP_INT_STORE_PIXBUF, half, -1);
}

GtkWidget *picture_combo_new(void)
{
    return g_object_new(GIMP_TYPE_INT_COMBO_BOX, NULL);
}

/* Drawing */

typedef struct {
    DrawFunc draw;
    gpointer data;
} Drawing;

static gboolean on_expose(const Drawing *drawing, const GdkEventExpose *event)
{
    cairo_t *cr = gdk_cairo_create(event->window);
    drawing->draw(drawing->data, cr);
    cairo_destroy(cr);
    return TRUE;
}

void widget_set_drawing(GtkWidget *area, DrawFunc draw, gpointer data)
{
    Drawing *drawing = g_memdup2(&(Drawing){draw, data}, sizeof *drawing);
    g_object_set_data_full(G_OBJECT(area), "drawing", drawing, g_free);
    g_signal_connect_swapped(area, "expose-event", G_CALLBACK(on_expose), drawing);
}

int widget_scale(G_GNUC_UNUSED GtkWidget *widget)
{
    return 1;
}

void widget_set_cursor(GtkWidget *widget, GdkCursorType shape)
{
    GdkCursor *cursor = gdk_cursor_new(shape);
    gdk_window_set_cursor(gtk_widget_get_window(widget), cursor);
    gdk_cursor_unref(cursor);
}

void widget_track_monitor(GtkWidget *widget, GCallback handler, gpointer data)
{
    gimp_widget_track_monitor(widget, handler, data);
}

GimpColorTransform *widget_transform_new(GtkWidget *widget, GimpColorConfig *preferences,
                                         GimpColorProfile *profile, const Babl *format)
{
    return gimp_widget_get_color_transform(widget, preferences, profile, format, format);
}

/* Windows */

/* They are already. */
void widget_make_compact(G_GNUC_UNUSED GtkWidget *contents)
{
}

void window_order_buttons(GtkWidget *dialog, int first, int second, int third)
{
    gtk_dialog_set_alternative_button_order(GTK_DIALOG(dialog), first, second, third, -1);
}

GdkRectangle window_monitor(GtkWindow *window)
{
    GdkScreen *screen = gtk_window_get_screen(window);
    GdkRectangle monitor;
    const int last = gdk_screen_get_n_monitors(screen) - 1;
    gdk_screen_get_monitor_geometry(screen, CLAMP(gimp_monitor_number(), 0, last), &monitor);
    return monitor;
}

gboolean window_show_uri(GtkWindow *parent, const char *uri)
{
    return gtk_show_uri(gtk_window_get_screen(parent), uri, gtk_get_current_event_time(), NULL);
}
