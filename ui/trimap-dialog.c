/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog of Trimap from Selection. */
#include "dialog.h"

#include "controls.h"
#include "widgets.h"

#include <glib/gi18n-lib.h>

enum {
    USUAL_SIDE = 2000 /* of a photo, for the sliders' reach */
};

typedef struct {
    Tuning tuning;
    GtkWidget *controls;
} Form;

static void on_option(gpointer data, MattingKey key, double value)
{
    Form *form = data;
    tuning_set(&form->tuning, key, value);
    controls_update(form->controls);
}

gboolean dialog_run_trimap(MattingOptions *options, const char *help_uri)
{
    static const MattingKey keys[] = {MATTING_KEY_HINTS_KIND, MATTING_KEY_INNER_WIDTH,
                                      MATTING_KEY_OUTER_WIDTH, MATTING_KEY_ADAPTIVE_BAND};
    const Help help = {help_uri,
                       _("Makes a layer of hints that you can paint on: white for the subject, "
                         "black for the background, and a grey band along the edge.")};
    g_autoptr(GObject) labels = G_OBJECT(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL));
    Form form = {.tuning = {.options = options}};
    form.controls = controls_new(
        (Binding){&form.tuning, on_option, NULL, &form, USUAL_SIDE, GTK_SIZE_GROUP(labels)}, keys,
        G_N_ELEMENTS(keys));
    GtkWidget *window = window_new(_("Trimap from Selection"), "gimp-matting-trimap", help);
    GtkWidget *contents = vbox_new(MARGIN);
    box_add(contents, gimp_hint_box_new(help.summary));
    box_add(contents, form.controls);
    window_fill(window, contents);

    int response = RESPONSE_RESET;
    while (response == RESPONSE_RESET || response == GTK_RESPONSE_HELP) {
        response = gimp_dialog_run(GIMP_DIALOG(window));
        window_commit_typing(window);
        if (response == RESPONSE_RESET)
            tuning_reset(&form.tuning);
        controls_update(form.controls);
    }
    gtk_widget_destroy(window);
    tuning_clear(&form.tuning);
    return response == GTK_RESPONSE_OK;
}
