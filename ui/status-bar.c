/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "status-bar.h"

#include "brush-bar.h"
#include "methods.h"
#include "widgets.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_WARNINGS = 3,
    PROGRESS_WIDTH = 180,
    /* Room for two lines, so that the canvas seldom moves under the brush. */
    LEAST_HEIGHT = 40,
};

/* GTK 2 wraps a label at the width that it asked for, whatever it was given. */
static void on_resize(GtkWidget *message, const GtkAllocation *size)
{
    gtk_widget_set_size_request(message, size->width, -1);
}

void status_bar_init(StatusBar *bar, const Canvas *canvas)
{
    *bar = (StatusBar){
        .canvas = canvas,
        .widget = gtk_hbox_new(FALSE, GAP),
        .icon = g_object_new(GTK_TYPE_IMAGE, "height-request", LEAST_HEIGHT, NULL),
        .message = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, NULL),
        .progress =
            g_object_new(GTK_TYPE_PROGRESS_BAR, "text", _("Refining…"), "no-show-all", TRUE, NULL),
        .verdict = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, NULL),
    };
    GtkWidget *column =
        g_object_new(GTK_TYPE_ALIGNMENT, "width-request", 1, "child", bar->message, NULL);
    g_signal_connect_swapped(column, "size-allocate", G_CALLBACK(on_resize), bar->message);
    box_add(bar->widget, bar->icon);
    box_add_stretched(bar->widget, column);
    GtkWidget *slot =
        g_object_new(GTK_TYPE_VBOX, "width-request", PROGRESS_WIDTH, "border-width", GAP, NULL);
    box_add_stretched(slot, bar->progress);
    box_add_stretched(slot, bar->verdict);
    box_add(bar->widget, centred(slot));
}

/* Hints that lack a colour are no fault while the user is painting them. */
static const char *next_stroke(const Session *session)
{
    const DialogChoices *choices = session->choices;
    if (choices->hints || !matting_method_info(choices->options)->needs_hints ||
        !g_error_matches(session->error, MATTING_ERROR, MATTING_ERROR_HINTS))
        return NULL;
    const gboolean has_subject = sketch_has_mark(session->sketch, MATTING_FOREGROUND);
    if (sketch_has_mark(session->sketch, MATTING_BACKGROUND))
        return has_subject ? NULL : _("Now choose the Subject brush, and paint on the subject.");
    return has_subject ? _("Now choose the Background brush, and paint around the subject.")
                       : _("Paint a few white strokes on the subject, and a few black ones on "
                           "the background.");
}

static char *advise(const StatusBar *bar, const char *wanted)
{
    const Session *session = bar->canvas->session;
    const char *brush = brush_advice(bar->canvas->brush);
    if (session->view == VIEW_GUIDES)
        return g_strdup(session->guides ? _("Each patch of one colour is a region that holds "
                                            "together. Give every patch a stroke.")
                                        : _("Looking for the regions that need a stroke…"));
    if (session->view == VIEW_HINTS && session->result)
        return g_strconcat(brush, "\n", _("What is blue will go."), NULL);
    if (session->view < VIEW_MATTE && session->result && !session->result->foreground)
        return g_strconcat(
            brush, "\n",
            _("If the old background tints the edges, set the output to “Cut-out layer”."), NULL);
    return g_strdup(wanted ? wanted : brush);
}

static void say(StatusBar *bar, const char *icon, const char *text)
{
    if (g_str_equal(text, gtk_label_get_text(GTK_LABEL(bar->message))))
        return;
    gtk_image_set_from_icon_name(GTK_IMAGE(bar->icon), icon, GTK_ICON_SIZE_LARGE_TOOLBAR);
    gtk_label_set_text(GTK_LABEL(bar->message), text);
    gimp_label_set_attributes(
        GTK_LABEL(bar->message), PANGO_ATTR_WEIGHT,
        g_str_equal(icon, GIMP_ICON_DIALOG_ERROR) ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL, -1);
}

static void warn(StatusBar *bar, const GPtrArray *warnings)
{
    g_autoptr(GString) text = g_string_new(warnings->pdata[0]);
    for (guint i = 1; i < MIN(warnings->len, MOST_WARNINGS); i++)
        g_string_append_printf(text, " %s", (const char *)warnings->pdata[i]);
    say(bar, GIMP_ICON_DIALOG_WARNING, text->str);
}

static void update_message(StatusBar *bar)
{
    const Session *session = bar->canvas->session;
    const char *wanted = next_stroke(session);
    g_autofree char *advice = advise(bar, wanted);
    if (session->view == VIEW_GUIDES && session->guides_error)
        say(bar, GIMP_ICON_DIALOG_ERROR, session->guides_error->message);
    else if (session->error && !wanted)
        say(bar, GIMP_ICON_DIALOG_ERROR, session->error->message);
    else if (!session->is_solving && session->result && session->result->warnings->len)
        warn(bar, session->result->warnings);
    else
        say(bar, GIMP_ICON_DIALOG_INFORMATION, advice);
}

void status_bar_update(StatusBar *bar)
{
    const Session *session = bar->canvas->session;
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(bar->progress), session->progress);
    gtk_label_set_text(GTK_LABEL(bar->verdict),
                       session->error ? _("No matte yet") : _("Final quality"));
    gtk_widget_set_visible(bar->progress, session->is_solving);
    gtk_widget_set_visible(bar->verdict, !session->is_solving);
    update_message(bar);
}
