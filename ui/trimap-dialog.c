/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog of Trimap from Selection. */
#include "dialog.h"

#include "controls.h"
#include "widgets.h"

#include <glib/gi18n-lib.h>

static void on_option(gpointer tuning, MattingKey key, double value)
{
    tuning_set(tuning, key, value);
}

static GtkWidget *contents_new(Tuning *tuning)
{
    static const MattingKey keys[] = {MATTING_KEY_INNER_WIDTH, MATTING_KEY_OUTER_WIDTH,
                                      MATTING_KEY_ADAPTIVE_BAND};
    GtkWidget *contents = gtk_vbox_new(FALSE, MARGIN);
    box_add(contents, gimp_hint_box_new(
                          _("Makes a layer of hints that you can paint on: white for the subject, "
                            "black for the background, and a grey band along the edge. A width "
                            "of 0 is chosen for you.")));
    box_add(contents, controls_new((Binding){tuning, on_option, tuning}, keys, G_N_ELEMENTS(keys)));
    return contents;
}

gboolean dialog_run_trimap(MattingOptions *options, const char *help_uri)
{
    g_auto(Tuning) tuning = {.options = options};
    GtkWidget *window = window_new(_("Trimap from Selection"), "gimp-matting-trimap", help_uri);
    int response = RESPONSE_RESET;
    while (response == RESPONSE_RESET) {
        GtkWidget *contents = contents_new(&tuning);
        window_fill(window, contents);
        do
            response = gimp_dialog_run(GIMP_DIALOG(window));
        while (response == GTK_RESPONSE_HELP);
        if (response == RESPONSE_RESET) {
            gtk_widget_destroy(contents);
            tuning_reset(&tuning);
        }
    }
    window_commit_typing(window);
    gtk_widget_destroy(window);
    return response == GTK_RESPONSE_OK;
}
