/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "toolkit.h"

#define COLOUR_FORMAT "R'G'B'A float"

/* Layout */

GtkWidget *hbox_new(int spacing)
{
    return gtk_box_new(GTK_ORIENTATION_HORIZONTAL, spacing);
}

GtkWidget *vbox_new(int spacing)
{
    return gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing);
}

GtkWidget *separator_new(GtkOrientation orientation)
{
    return gtk_separator_new(orientation);
}

GtkWidget *holder_new(void)
{
    return g_object_new(GTK_TYPE_EVENT_BOX, "visible-window", FALSE, NULL);
}

GtkWidget *padded(GtkWidget *child, int left, int right)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "margin-start", left, "margin-end", right, NULL);
    gtk_box_pack_start(GTK_BOX(box), child, TRUE, TRUE, 0);
    return box;
}

GtkWidget *centred(GtkWidget *child)
{
    gtk_widget_set_valign(child, GTK_ALIGN_CENTER);
    return child;
}

GtkWidget *with_scroll_bars(GtkWidget *child, GtkAdjustment **across, GtkAdjustment **down)
{
    GtkWidget *below = gtk_scrollbar_new(GTK_ORIENTATION_HORIZONTAL, NULL);
    GtkWidget *beside = gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, NULL);
    GtkWidget *grid = gtk_grid_new();
    g_object_set(child, "expand", TRUE, NULL);
    gtk_grid_attach(GTK_GRID(grid), beside, 1, 0, 1, 1);
    gtk_grid_attach(GTK_GRID(grid), below, 0, 1, 1, 1);
    /* The last gets its size first, so it can still set the bars. */
    gtk_grid_attach(GTK_GRID(grid), child, 0, 0, 1, 1);
    *across = gtk_range_get_adjustment(GTK_RANGE(below));
    *down = gtk_range_get_adjustment(GTK_RANGE(beside));
    return grid;
}

static void on_allocation(GtkWidget *widget, const GtkAllocation *size)
{
    int least = 0;
    gtk_widget_get_size_request(widget, &least, NULL);
    if (size->width > least)
        gtk_widget_set_size_request(widget, size->width, -1);
}

void widget_keep_width(GtkWidget *widget, int least)
{
    /* Here the two buttons of a spin button lie side by side. */
    const int for_buttons = 30;
    g_object_set(widget, "width-request", least + for_buttons, "hexpand", FALSE, NULL);
    g_signal_connect(widget, "size-allocate", G_CALLBACK(on_allocation), NULL);
}

/* Otherwise a label asks for all its text on one line. */
GtkWidget *paragraph_new(int width)
{
    return g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "width-request", width,
                        "max-width-chars", 1, NULL);
}

/* The window's least height is that of the label at its least width. */
GtkWidget *wrapped_to_fit(GtkWidget *label)
{
    g_object_set(label, "width-chars", 60, "max-width-chars", 60, NULL);
    return label;
}

GtkWidget *scrolled_window_new(void)
{
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "overlay-scrolling", FALSE, NULL);
}

/* Controls */

GtkWidget *slider_new(GtkAdjustment *adjustment)
{
    return gtk_scale_new(GTK_ORIENTATION_HORIZONTAL, adjustment);
}

GtkWidget *size_scale_new(const char *mnemonic, const char *tooltip, int slider_width, double most,
                          GtkAdjustment **adjustment)
{
    GtkWidget *entry = gimp_scale_entry_new(mnemonic, 1, 1, most, 0);
    GtkWidget *spin = gimp_label_spin_get_spin_button(GIMP_LABEL_SPIN(entry));
    gimp_label_spin_set_increments(GIMP_LABEL_SPIN(entry), 1, 10);
    gimp_scale_entry_set_logarithmic(GIMP_SCALE_ENTRY(entry), TRUE);
    gtk_widget_set_size_request(gimp_scale_entry_get_range(GIMP_SCALE_ENTRY(entry)), slider_width,
                                -1);
    g_object_set(entry, "tooltip-text", tooltip, "hexpand", FALSE, NULL);
    *adjustment = gtk_spin_button_get_adjustment(GTK_SPIN_BUTTON(spin));
    return entry;
}

GtkWidget *progress_bar_new(const char *text)
{
    return g_object_new(GTK_TYPE_PROGRESS_BAR, "text", text, "show-text", TRUE, NULL);
}

/* The theme does that. */
void button_dim_when_insensitive(G_GNUC_UNUSED GtkWidget *button, G_GNUC_UNUSED const char *icon)
{
}

GtkWidget *swatch_button_new(const char *title, int width, int height)
{
    g_autoptr(GObject) white = G_OBJECT(gegl_color_new("white"));
    return gimp_color_button_new(title, width, height, GEGL_COLOR(white), GIMP_COLOR_AREA_FLAT);
}

MattingPixel colour_button_get(GtkWidget *button)
{
    g_autoptr(GObject) colour = G_OBJECT(gimp_color_button_get_color(GIMP_COLOR_BUTTON(button)));
    MattingPixel pixel;
    gegl_color_get_pixel(GEGL_COLOR(colour), babl_format(COLOUR_FORMAT), &pixel);
    return (MattingPixel){CLAMP(pixel.r, 0, 1), CLAMP(pixel.g, 0, 1), CLAMP(pixel.b, 0, 1), 1};
}

void colour_button_set(GtkWidget *button, MattingPixel colour)
{
    g_autoptr(GObject) opaque = G_OBJECT(gegl_color_new(NULL));
    colour.a = 1;
    gegl_color_set_pixel(GEGL_COLOR(opaque), babl_format(COLOUR_FORMAT), &colour);
    gimp_color_button_set_color(GIMP_COLOR_BUTTON(button), GEGL_COLOR(opaque));
}

/* `target` is an image or a cell. */
static void show_halved(gpointer target, const GdkPixbuf *thumbnail)
{
    cairo_surface_t *surface =
        thumbnail ? gdk_cairo_surface_create_from_pixbuf(thumbnail, 2, NULL) : NULL;
    g_object_set(target, "surface", surface, NULL);
    cairo_surface_destroy(surface);
}

GtkWidget *thumbnail_image_new(GdkPixbuf *thumbnail)
{
    GtkWidget *image = gtk_image_new();
    show_halved(image, thumbnail);
    return image;
}

void combo_add(GtkWidget *combo, int value, const char *label, GdkPixbuf *thumbnail)
{
    gimp_int_combo_box_append(GIMP_INT_COMBO_BOX(combo), GIMP_INT_STORE_VALUE, value,
                              GIMP_INT_STORE_LABEL, label, GIMP_INT_STORE_PIXBUF, thumbnail, -1);
}

static void fill_cell(G_GNUC_UNUSED GtkCellLayout *layout, GtkCellRenderer *cell,
                      GtkTreeModel *model, GtkTreeIter *row, G_GNUC_UNUSED gpointer unused)
{
    g_autoptr(GdkPixbuf) thumbnail = NULL;
    gtk_tree_model_get(model, row, GIMP_INT_STORE_PIXBUF, &thumbnail, -1);
    show_halved(cell, thumbnail);
}

static void take_over_pictures(GtkCellLayout *combo)
{
    g_autoptr(GList) cells = gtk_cell_layout_get_cells(combo);
    for (const GList *cell = cells; cell; cell = cell->next)
        if (GTK_IS_CELL_RENDERER_PIXBUF(cell->data))
            gtk_cell_layout_set_cell_data_func(combo, cell->data, fill_cell, NULL, NULL);
}

/* The box makes new cells whenever it opens or closes. */
GtkWidget *picture_combo_new(void)
{
    GtkWidget *combo = g_object_new(GIMP_TYPE_INT_COMBO_BOX, NULL);
    take_over_pictures(GTK_CELL_LAYOUT(combo));
    g_signal_connect_after(combo, "notify::popup-shown", G_CALLBACK(take_over_pictures), NULL);
    return combo;
}

/* Drawing */

void widget_set_drawing(GtkWidget *area, DrawFunc draw, gpointer data)
{
    g_signal_connect_swapped(area, "draw", G_CALLBACK(draw), data);
}

int widget_scale(GtkWidget *widget)
{
    return gtk_widget_get_scale_factor(widget);
}

void widget_set_cursor(GtkWidget *widget, GdkCursorType shape)
{
    g_autoptr(GdkCursor) cursor = gdk_cursor_new_for_display(gtk_widget_get_display(widget), shape);
    gdk_window_set_cursor(gtk_widget_get_window(widget), cursor);
}

static void keep_every_motion(GtkWidget *widget)
{
    gdk_window_set_event_compression(gtk_widget_get_window(widget), FALSE);
}

void tablet_enable(GtkWidget *widget)
{
    g_signal_connect_after(widget, "realize", G_CALLBACK(keep_every_motion), NULL);
}

void widget_track_monitor(GtkWidget *widget, GCallback handler, gpointer data)
{
    gimp_widget_track_monitor(widget, handler, data, NULL);
    g_signal_connect(widget, "notify::scale-factor", G_CALLBACK(gtk_widget_queue_resize), NULL);
}

GimpColorTransform *widget_transform_new(GtkWidget *widget, GimpColorConfig *preferences,
                                         GimpColorProfile *profile, const Babl *format)
{
    return gimp_widget_get_color_transform(widget, preferences, profile, format, format, NULL,
                                           gimp_color_config_get_simulation_intent(preferences),
                                           gimp_color_config_get_simulation_bpc(preferences));
}

/* Windows */

/* At GTK's own sizes the dialog would not fit on a laptop's screen. The theme sets the colours. */
void widget_make_compact(GtkWidget *contents)
{
    static const char style[] =
        ".compact button { min-width: 16px; min-height: 22px; padding: 2px 5px; }"
        ".compact spinbutton, .compact spinbutton entry { min-height: 24px; }"
        ".compact spinbutton entry { padding: 0 2px 0 5px; }"
        ".compact spinbutton button { min-width: 14px; padding: 0 2px; }"
        ".compact scale { padding: 4px 9px; }";
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_data(provider, style, -1, NULL);
    gtk_style_context_add_provider_for_screen(gtk_widget_get_screen(contents),
                                              GTK_STYLE_PROVIDER(provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
    gtk_style_context_add_class(gtk_widget_get_style_context(contents), "compact");
}

void window_order_buttons(GtkWidget *dialog, int first, int second, int third)
{
    gimp_dialog_set_alternative_button_order_from_array(GIMP_DIALOG(dialog), 3,
                                                        (int[]){first, second, third});
}

GdkRectangle window_monitor(GtkWindow *window)
{
    GdkDisplay *display = gtk_widget_get_display(GTK_WIDGET(window));
    const int last = gdk_display_get_n_monitors(display) - 1;
    GdkRectangle monitor = {0};
    gdk_monitor_get_geometry(
        gdk_display_get_monitor(display, CLAMP(gimp_monitor_number(), 0, last)), &monitor);
    return monitor;
}

gboolean window_show_uri(GtkWindow *parent, const char *uri)
{
    return gtk_show_uri_on_window(parent, uri, gtk_get_current_event_time(), NULL);
}
