/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "brush-bar.h"

#include "widgets.h"

#include <gdk/gdkkeysyms.h>
#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    SWATCH_SIDE = 14,
    SLIDER_WIDTH = 90,
    /* Sizes, as fractions of the photo's longer side. */
    USUAL_SIZES_ACROSS = 30,
    LARGEST_SIZES_ACROSS = 3,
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
    [BRUSH_ERASE] = {N_("_Erase"),
                     N_("Rub out your strokes, back to the hints that you started from."),
                     GDK_KEY_e},
};

const char *brush_advice(Brush brush)
{
    return _(brushes[brush].advice);
}

static void on_change(BrushBar *bar)
{
    for (Brush brush = 0; brush < N_BRUSHES; brush++)
        if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(bar->buttons[brush])))
            canvas_set_brush(bar->canvas, brush, gtk_adjustment_get_value(bar->size));
}

static void choose(BrushBar *bar, Brush brush)
{
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(bar->buttons[brush]), TRUE);
}

static GtkWidget *swatch_new(Brush brush)
{
    if (brush == BRUSH_ERASE)
        return gtk_image_new_from_icon_name(GIMP_ICON_TOOL_ERASER, GTK_ICON_SIZE_MENU);
    g_autoptr(GdkPixbuf) swatch =
        gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, SWATCH_SIDE, SWATCH_SIDE);
    g_autoptr(GdkPixbuf) inside =
        gdk_pixbuf_new_subpixbuf(swatch, 1, 1, SWATCH_SIDE - 2, SWATCH_SIDE - 2);
    gdk_pixbuf_fill(swatch, 0xa0a0a0ff);
    gdk_pixbuf_fill(inside, (guint32)(255 * brushes[brush].grey) * 0x01010100 | 0xff);
    return gtk_image_new_from_pixbuf(swatch);
}

static GtkWidget *button_new(Brush brush, GtkWidget *group)
{
    GtkWidget *contents = gtk_hbox_new(FALSE, GAP);
    box_add(contents, swatch_new(brush));
    box_add(contents, gtk_label_new_with_mnemonic(_(brushes[brush].label)));
    g_autofree char *tooltip =
        g_strdup_printf("%s (%c)", brush_advice(brush), g_ascii_toupper((char)brushes[brush].key));
    gtk_container_set_border_width(GTK_CONTAINER(contents), 2);
    return g_object_new(GTK_TYPE_RADIO_BUTTON, "group", group, "draw-indicator", FALSE, "relief",
                        GTK_RELIEF_NONE, "focus-on-click", FALSE, "tooltip-text", tooltip, "child",
                        contents, NULL);
}

static GtkWidget *size_entry_new(BrushBar *bar, const MattingImage *photo)
{
    const double side = (double)MAX(MAX(photo->width, photo->height), USUAL_SIZES_ACROSS);
    GtkWidget *table = gtk_table_new(1, 3, FALSE);
    gtk_table_set_col_spacings(GTK_TABLE(table), GAP);
    GtkObject *size = gimp_scale_entry_new(
        GTK_TABLE(table), 0, 0, _("Si_ze:"), SLIDER_WIDTH, 4, round(side / USUAL_SIZES_ACROSS), 1,
        round(side / LARGEST_SIZES_ACROSS), 1, 10, 0, TRUE, 0, 0,
        _("The brush's width, in pixels of the photo ([ and ])"), NULL);
    gimp_scale_entry_set_logarithmic(size, TRUE);
    bar->size = GTK_ADJUSTMENT(size);
    return centred(table);
}

void brush_bar_init(BrushBar *bar, Canvas *canvas)
{
    Session *session = canvas->session;
    *bar = (BrushBar){
        .canvas = canvas,
        .widget = gtk_hbox_new(FALSE, 2),
        .undo = icon_button_new(GIMP_ICON_EDIT_UNDO, _("Undo the last stroke (Ctrl+Z)"),
                                G_CALLBACK(session_undo), session),
        .redo = icon_button_new(GIMP_ICON_EDIT_REDO, _("Redo the stroke (Ctrl+Y)"),
                                G_CALLBACK(session_redo), session),
    };
    for (Brush brush = 0; brush < N_BRUSHES; brush++) {
        bar->buttons[brush] = button_new(brush, bar->buttons[0]);
        box_add(bar->widget, bar->buttons[brush]);
    }
    gtk_box_pack_start(GTK_BOX(bar->widget), size_entry_new(bar, session->input->photo), FALSE,
                       FALSE, MARGIN);
    gtk_box_pack_end(GTK_BOX(bar->widget), bar->redo, FALSE, FALSE, 0);
    gtk_box_pack_end(GTK_BOX(bar->widget), bar->undo, FALSE, FALSE, 0);

    /* With hints to start from, what is left to do is to brush over the hair. */
    choose(bar, session->choices->hints ? BRUSH_UNKNOWN : BRUSH_SUBJECT);
    on_change(bar);
    for (Brush brush = 0; brush < N_BRUSHES; brush++)
        g_signal_connect_swapped(bar->buttons[brush], "toggled", G_CALLBACK(on_change), bar);
    g_signal_connect_swapped(bar->size, "value-changed", G_CALLBACK(on_change), bar);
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
            choose(bar, brush);
            return TRUE;
        }

    if (key == GDK_KEY_x)
        choose(bar, bar->canvas->brush == BRUSH_SUBJECT ? BRUSH_BACKGROUND : BRUSH_SUBJECT);
    else if (key == GDK_KEY_bracketleft || key == GDK_KEY_bracketright)
        resize(bar, key == GDK_KEY_bracketleft ? -1 : 1);
    else
        return FALSE;
    return TRUE;
}
