/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "widgets.h"

#include <glib/gi18n-lib.h>

#define HELP_KEY "matting-help"

static void show_help(G_GNUC_UNUSED const char *id, gpointer window)
{
    help_show(window, g_object_get_data(window, HELP_KEY));
}

GtkWidget *window_new(const char *title, const char *role, Help help)
{
    GtkWidget *window =
        gimp_dialog_new(title, role, NULL, 0, show_help, role, _("_Reset"), RESPONSE_RESET,
                        _("_Cancel"), GTK_RESPONSE_CANCEL, _("_OK"), GTK_RESPONSE_OK, NULL);
    g_object_set_data_full(G_OBJECT(window), HELP_KEY, g_memdup2(&help, sizeof help), g_free);
    window_order_buttons(window, RESPONSE_RESET, GTK_RESPONSE_OK, GTK_RESPONSE_CANCEL);
    gtk_dialog_set_default_response(GTK_DIALOG(window), GTK_RESPONSE_OK);
    gimp_window_set_transient(GTK_WINDOW(window));
    return window;
}

void window_fill(GtkWidget *window, GtkWidget *contents)
{
    gtk_container_set_border_width(GTK_CONTAINER(contents), MARGIN);
    widget_make_compact(contents);
    box_add_stretched(gtk_dialog_get_content_area(GTK_DIALOG(window)), contents);
    gtk_widget_show_all(contents);
}

void window_commit_typing(GtkWidget *window)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    if (GTK_IS_SPIN_BUTTON(focus))
        gtk_spin_button_update(GTK_SPIN_BUTTON(focus));
}

void box_add(GtkWidget *box, GtkWidget *child)
{
    gtk_box_pack_start(GTK_BOX(box), child, FALSE, FALSE, 0);
}

void box_add_stretched(GtkWidget *box, GtkWidget *child)
{
    gtk_box_pack_start(GTK_BOX(box), child, TRUE, TRUE, 0);
}

void box_add_labelled(GtkWidget *box, const char *mnemonic, GtkWidget *child)
{
    GtkWidget *label = gtk_label_new_with_mnemonic(mnemonic);
    gtk_label_set_mnemonic_widget(GTK_LABEL(label), child);
    box_add(box, label);
    box_add(box, child);
}

GtkWidget *section_new(const char *mnemonic, GtkWidget *contents, GtkWidget *target)
{
    GtkWidget *frame = gimp_frame_new(mnemonic);
    GtkLabel *heading = GTK_LABEL(gtk_frame_get_label_widget(GTK_FRAME(frame)));
    gtk_label_set_use_underline(heading, TRUE);
    gtk_label_set_mnemonic_widget(heading, target);
    gtk_container_add(GTK_CONTAINER(frame), contents);
    return frame;
}

GtkWidget *icon_button_new(const char *icon, const char *tooltip, GCallback action, gpointer data)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "relief", GTK_RELIEF_NONE, "focus-on-click",
                                     FALSE, "tooltip-text", tooltip, "child",
                                     gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_MENU), NULL);
    atk_object_set_name(gtk_widget_get_accessible(button), tooltip);
    button_dim_when_insensitive(button, icon);
    g_signal_connect_swapped(button, "clicked", action, data);
    return button;
}

GtkWidget *combo_new(const char *tooltip)
{
    GtkWidget *combo = picture_combo_new();
    g_object_set(combo, "focus-on-click", FALSE, "tooltip-text", tooltip, NULL);
    return without_wheel(combo);
}

int combo_get(GtkWidget *combo)
{
    int value = -1;
    gimp_int_combo_box_get_active(GIMP_INT_COMBO_BOX(combo), &value);
    return value;
}

void combo_set(GtkWidget *combo, int value)
{
    gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(combo), value);
}

GtkWidget *colour_button_new(const char *title, GCallback action, gpointer data)
{
    const int width = 32, height = 16;
    GtkWidget *button = swatch_button_new(title, width, height);
    gimp_color_button_set_update(GIMP_COLOR_BUTTON(button), TRUE);
    g_signal_connect_swapped(button, "color-changed", action, data);
    return button;
}

void label_set_bold(GtkWidget *label, gboolean is_bold)
{
    gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_WEIGHT,
                              is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL, -1);
}

void label_leave_room_for_bold(GtkWidget *label)
{
    int width = 0;
    label_set_bold(label, TRUE);
    pango_layout_get_pixel_size(gtk_label_get_layout(GTK_LABEL(label)), &width, NULL);
    gtk_widget_set_size_request(label, width, -1);
    label_set_bold(label, FALSE);
}

void label_change(GtkWidget *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_label(GTK_LABEL(label)), text))
        gtk_label_set_label(GTK_LABEL(label), text);
}

GtkWidget *make_optional(GtkWidget *widget)
{
    gtk_widget_show_all(widget);
    gtk_widget_set_no_show_all(widget, TRUE);
    return widget;
}

static gboolean pass_wheel_on(GtkWidget *widget)
{
    g_signal_stop_emission_by_name(widget, "scroll-event");
    return FALSE;
}

GtkWidget *without_wheel(GtkWidget *widget)
{
    g_signal_connect(widget, "scroll-event", G_CALLBACK(pass_wheel_on), NULL);
    return widget;
}

GtkWidget *scroller_new(GtkWidget *contents)
{
    GtkWidget *scroller = scrolled_window_new();
    GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "shadow-type", GTK_SHADOW_NONE, "child",
                                       padded(contents, 0, GAP), NULL);
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_NEVER,
                                   GTK_POLICY_AUTOMATIC);
    gtk_container_add(GTK_CONTAINER(scroller), viewport);
    gtk_container_set_focus_vadjustment(
        GTK_CONTAINER(contents),
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)));
    return scroller;
}
