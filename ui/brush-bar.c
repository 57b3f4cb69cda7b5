/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "brush-bar.h"

#include "widgets.h"

#include <gdk/gdkkeysyms.h>
#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    SWATCH_SIDE = 14,
    SLIDER_WIDTH = 60,
    LEAST_SIDE = 30,          /* of a photo, as far as the brush's size goes */
    LARGEST_SIZES_ACROSS = 3, /* its longer side */
};

static const struct {
    const char *label, *advice;
    guint key;
    double grey;
} brushes[N_BRUSHES] = {
    [BRUSH_SUBJECT] = {N_("_Subject"), N_("Paint white on what must stay, away from its edge."),
                       GDK_KEY_s, 1},
    [BRUSH_BACKGROUND] = {N_("_Background"),
                          N_("Paint black on what must go, away from the subject's edge."),
                          GDK_KEY_b, 0},
    [BRUSH_UNKNOWN] = {N_("_Unknown"),
                       N_("Brush over hair, fur or smoke to have it worked out for you."),
                       GDK_KEY_u, 0.5},
    [BRUSH_ERASE] = {N_("_Erase"), N_("Rub out your strokes, also those of earlier visits."),
                     GDK_KEY_e},
};

static const struct {
    const char *icon, *advice;
    guint key;
} tools[N_SHAPES] = {
    [SHAPE_LINE] = {GIMP_ICON_TOOL_PAINTBRUSH, N_("Paint with a brush."), GDK_KEY_p},
    [SHAPE_LASSO] = {GIMP_ICON_TOOL_FREE_SELECT, N_("Draw round a region to paint all of it."),
                     GDK_KEY_l},
    [SHAPE_AREA] = {GIMP_ICON_TOOL_BUCKET_FILL,
                    N_("Click to fill a stroke, or a region as far as the strokes around it."),
                    GDK_KEY_f},
};

const char *brush_advice(Brush brush)
{
    return _(brushes[brush].advice);
}

const char *tool_advice(Shape shape)
{
    return _(tools[shape].advice);
}

static double side_of(const Canvas *canvas)
{
    const MattingImage *photo = canvas->session->input->photo;
    return (double)MAX(MAX(photo->width, photo->height), LEAST_SIDE);
}

static unsigned pressed_of(GtkWidget *const *buttons, unsigned count)
{
    unsigned i = 0;
    while (i + 1 < count && !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(buttons[i])))
        i++;
    return i;
}

static void tell_canvas(BrushBar *bar)
{
    const Shape shape = pressed_of(bar->tools, N_SHAPES);
    gtk_widget_set_sensitive(bar->size_entry, shape == SHAPE_LINE);
    canvas_set_tool(bar->canvas, pressed_of(bar->buttons, N_BRUSHES), shape,
                    gtk_adjustment_get_value(bar->size));
}

static void on_tool(BrushBar *bar)
{
    tell_canvas(bar);
    session_announce(bar->canvas->session, CHANGE_STATUS);
}

static void on_size(BrushBar *bar)
{
    tell_canvas(bar);
    bar->canvas->setting->habits->brush_share = bar->canvas->brush_size / side_of(bar->canvas);
}

static void press(GtkWidget *button)
{
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), TRUE);
}

static gboolean draw_swatch(gpointer grey, cairo_t *cr)
{
    const double rim = 0.63, inside = *(const double *)grey;
    cairo_set_source_rgb(cr, rim, rim, rim);
    cairo_paint(cr);
    cairo_set_source_rgb(cr, inside, inside, inside);
    cairo_rectangle(cr, 1, 1, SWATCH_SIDE - 2, SWATCH_SIDE - 2);
    cairo_fill(cr);
    return TRUE;
}

static GtkWidget *swatch_new(Brush brush)
{
    if (brush == BRUSH_ERASE)
        return gtk_image_new_from_icon_name(GIMP_ICON_TOOL_ERASER, GTK_ICON_SIZE_MENU);
    GtkWidget *swatch = gtk_drawing_area_new();
    gtk_widget_set_size_request(swatch, SWATCH_SIDE, SWATCH_SIDE);
    widget_set_drawing(swatch, draw_swatch, (gpointer)&brushes[brush].grey);
    return centred(swatch);
}

static GtkWidget *radio_new(GtkWidget *group, GtkWidget *contents, const char *advice, guint key)
{
    g_autofree char *tooltip = g_strdup_printf("%s (%c)", advice, g_ascii_toupper((char)key));
    return g_object_new(GTK_TYPE_RADIO_BUTTON, "group", group, "draw-indicator", FALSE, "relief",
                        GTK_RELIEF_NONE, "focus-on-click", FALSE, "tooltip-text", tooltip, "child",
                        contents, NULL);
}

static GtkWidget *brush_button_new(Brush brush, GtkWidget *group)
{
    GtkWidget *contents = hbox_new(GAP);
    box_add(contents, swatch_new(brush));
    box_add(contents, gtk_label_new_with_mnemonic(_(brushes[brush].label)));
    gtk_container_set_border_width(GTK_CONTAINER(contents), 2);
    return radio_new(group, contents, brush_advice(brush), brushes[brush].key);
}

static GtkWidget *tool_button_new(Shape shape, GtkWidget *group)
{
    GtkWidget *icon = gtk_image_new_from_icon_name(tools[shape].icon, GTK_ICON_SIZE_MENU);
    GtkWidget *button = radio_new(group, padded(icon, 2, 2), tool_advice(shape), tools[shape].key);
    atk_object_set_name(gtk_widget_get_accessible(button), tool_advice(shape));
    return button;
}

static GtkWidget *size_entry_new(BrushBar *bar)
{
    const double side = side_of(bar->canvas), largest = round(side / LARGEST_SIZES_ACROSS);
    const double size = round(side * bar->canvas->setting->habits->brush_share);
    GtkWidget *entry =
        size_scale_new(_("Si_ze:"), _("The brush's width, in pixels of the photo ([ and ])"),
                       SLIDER_WIDTH, largest, &bar->size);
    gtk_adjustment_set_value(bar->size, size);
    return centred(entry);
}

void brush_bar_init(BrushBar *bar, Canvas *canvas)
{
    Session *session = canvas->session;
    *bar = (BrushBar){
        .canvas = canvas,
        .widget = hbox_new(2),
        .undo = icon_button_new(GIMP_ICON_EDIT_UNDO, _("Undo the last stroke (Ctrl+Z)"),
                                G_CALLBACK(session_undo), session),
        .redo = icon_button_new(GIMP_ICON_EDIT_REDO, _("Redo the stroke (Ctrl+Y)"),
                                G_CALLBACK(session_redo), session),
    };
    for (Brush brush = 0; brush < N_BRUSHES; brush++)
        box_add(bar->widget, bar->buttons[brush] = brush_button_new(brush, bar->buttons[0]));
    gtk_box_pack_start(GTK_BOX(bar->widget), separator_new(GTK_ORIENTATION_VERTICAL), FALSE, FALSE,
                       GAP / 2);
    for (Shape shape = 0; shape < N_SHAPES; shape++)
        box_add(bar->widget, bar->tools[shape] = tool_button_new(shape, bar->tools[0]));
    bar->size_entry = size_entry_new(bar);
    gtk_box_pack_start(GTK_BOX(bar->widget), bar->size_entry, FALSE, FALSE, GAP);
    gtk_box_pack_end(GTK_BOX(bar->widget), bar->redo, FALSE, FALSE, 0);
    gtk_box_pack_end(GTK_BOX(bar->widget), bar->undo, FALSE, FALSE, 0);

    tell_canvas(bar);
    for (Brush brush = 0; brush < N_BRUSHES; brush++)
        g_signal_connect_swapped(bar->buttons[brush], "toggled", G_CALLBACK(on_tool), bar);
    for (Shape shape = 0; shape < N_SHAPES; shape++)
        g_signal_connect_swapped(bar->tools[shape], "toggled", G_CALLBACK(on_tool), bar);
    g_signal_connect_swapped(bar->size, "value-changed", G_CALLBACK(on_size), bar);
}

void brush_bar_update(BrushBar *bar)
{
    const Sketch *sketch = bar->canvas->session->sketch;
    gtk_widget_set_sensitive(bar->undo, sketch->strokes->len > 0);
    gtk_widget_set_sensitive(bar->redo, sketch->undone->len > 0);
}

static void resize(BrushBar *bar, int direction)
{
    const double size = round(gtk_adjustment_get_value(bar->size));
    gtk_adjustment_set_value(bar->size, size + direction * MAX(round(size / 6), 1));
}

static gboolean press_with_control(BrushBar *bar, guint key, gboolean has_shift)
{
    if (key != GDK_KEY_z && key != GDK_KEY_y)
        return FALSE;
    canvas_end_stroke(bar->canvas);
    if (key == GDK_KEY_z && !has_shift)
        session_undo(bar->canvas->session);
    else
        session_redo(bar->canvas->session);
    return TRUE;
}

gboolean brush_bar_press_key(BrushBar *bar, guint key, GdkModifierType modifiers)
{
    if (modifiers & GDK_CONTROL_MASK)
        return press_with_control(bar, key, (modifiers & GDK_SHIFT_MASK) != 0);
    for (Brush brush = 0; brush < N_BRUSHES; brush++)
        if (key == brushes[brush].key) {
            press(bar->buttons[brush]);
            return TRUE;
        }
    for (Shape shape = 0; shape < N_SHAPES; shape++)
        if (key == tools[shape].key) {
            press(bar->tools[shape]);
            return TRUE;
        }

    if (key == GDK_KEY_x)
        press(bar->buttons[bar->canvas->brush == BRUSH_SUBJECT ? BRUSH_BACKGROUND : BRUSH_SUBJECT]);
    else if (key == GDK_KEY_bracketleft || key == GDK_KEY_bracketright)
        resize(bar, key == GDK_KEY_bracketleft ? -1 : 1);
    else
        return FALSE;
    return TRUE;
}
