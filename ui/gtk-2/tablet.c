/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "toolkit.h"

static gboolean has_pressure(GdkDevice *device)
{
    for (int i = 0; i < gdk_device_get_n_axes(device); i++)
        if (gdk_device_get_axis_use(device, (guint)i) == GDK_AXIS_PRESSURE)
            return TRUE;
    return FALSE;
}

/* GTK 2 starts with every device off, and may take a mouse's third axis for pressure. */
static gboolean is_pen(GdkDevice *device)
{
    return has_pressure(device) &&
           g_regex_match_simple("pen\\b|stylus|eraser", gdk_device_get_name(device),
                                G_REGEX_CASELESS, 0);
}

void tablet_enable(GtkWidget *widget)
{
    for (GList *link = gdk_display_list_devices(gtk_widget_get_display(widget)); link;
         link = link->next)
        if (is_pen(link->data))
            gdk_device_set_mode(link->data, GDK_MODE_SCREEN);
    gtk_widget_set_extension_events(widget, GDK_EXTENSION_EVENTS_CURSOR);
}
