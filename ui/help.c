/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "help.h"

#include "toolkit.h"

#include <glib/gi18n-lib.h>

/* A text editor may claim web pages too, but only a browser claims web addresses. */
static gboolean browse(GtkWindow *parent, const char *uri)
{
    g_autoptr(GAppInfo) browser = g_app_info_get_default_for_uri_scheme("http");
    return uri && browser && window_show_uri(parent, uri);
}

void help_show(GtkWindow *parent, const Help *help)
{
    if (browse(parent, help->uri))
        return;
    g_autofree char *path = help->uri ? g_filename_from_uri(help->uri, NULL, NULL) : NULL;
    g_autofree char *name = path ? g_filename_display_name(path) : NULL;
    g_autofree char *manual =
        name ? g_strdup_printf(_("No web browser could be started. The manual is at %s"), name)
             : NULL;
    g_autofree char *text = g_strjoin("\n\n", help->summary, manual, NULL);
    GtkWidget *window = gtk_message_dialog_new(parent, GTK_DIALOG_DESTROY_WITH_PARENT,
                                               GTK_MESSAGE_INFO, GTK_BUTTONS_CLOSE, "%s", text);
    gtk_window_set_title(GTK_WINDOW(window), _("Help for Matting"));
    g_signal_connect(window, "response", G_CALLBACK(gtk_widget_destroy), NULL);
    gtk_widget_show(window);
}
