/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "widgets.h"

#include <glib/gi18n-lib.h>

static void show_help(const char *uri, G_GNUC_UNUSED gpointer unused)
{
    g_autoptr(GError) error = NULL;
    if (!gtk_show_uri(NULL, uri, gtk_get_current_event_time(), &error))
        g_message(_("No web browser could be started. The manual is at %s"), uri);
}

GtkWidget *window_new(const char *title, const char *role, const char *help_uri)
{
    GtkWidget *window = gimp_dialog_new(title, role, NULL, 0, help_uri ? show_help : NULL, help_uri,
                                        _("_Reset"), RESPONSE_RESET, _("_Cancel"),
                                        GTK_RESPONSE_CANCEL, _("_OK"), GTK_RESPONSE_OK, NULL);
    gtk_dialog_set_alternative_button_order(GTK_DIALOG(window), RESPONSE_RESET, GTK_RESPONSE_OK,
                                            GTK_RESPONSE_CANCEL, -1);
    gtk_dialog_set_default_response(GTK_DIALOG(window), GTK_RESPONSE_OK);
    gimp_window_set_transient(GTK_WINDOW(window));
    return window;
}

void window_fill(GtkWidget *window, GtkWidget *contents)
{
    gtk_container_set_border_width(GTK_CONTAINER(contents), MARGIN);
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
    g_signal_connect_swapped(button, "clicked", action, data);
    return button;
}

GtkWidget *combo_new(const char *tooltip)
{
    return g_object_new(GIMP_TYPE_INT_COMBO_BOX, "focus-on-click", FALSE, "tooltip-text", tooltip,
                        NULL);
}

void combo_add(GtkWidget *combo, int value, const char *label, GdkPixbuf *thumbnail)
{
    gimp_int_combo_box_append(GIMP_INT_COMBO_BOX(combo), GIMP_INT_STORE_VALUE, value,
                              GIMP_INT_STORE_LABEL, label, GIMP_INT_STORE_PIXBUF, thumbnail, -1);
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

GtkWidget *centred(GtkWidget *child)
{
    return g_object_new(GTK_TYPE_ALIGNMENT, "yscale", 0.0, "child", child, NULL);
}

GtkWidget *scroller_new(GtkWidget *contents)
{
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
    GtkWidget *padded =
        g_object_new(GTK_TYPE_ALIGNMENT, "right-padding", GAP, "child", contents, NULL);
    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "shadow-type", GTK_SHADOW_NONE, "child", padded, NULL);
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_NEVER,
                                   GTK_POLICY_AUTOMATIC);
    gtk_container_add(GTK_CONTAINER(scroller), viewport);
    gtk_container_set_focus_vadjustment(
        GTK_CONTAINER(contents),
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)));
    return scroller;
}
