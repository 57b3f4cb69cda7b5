/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "status-bar.h"

#include "brush-bar.h"
#include "methods.h"
#include "preview/options.h"
#include "preview/wording.h"
#include "widgets.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_WARNINGS = 3,
    PROGRESS_WIDTH = 180,
    /* Room for two lines, so that the canvas seldom moves under the brush. */
    LEAST_HEIGHT = 40,
};

typedef enum {
    PAGE_PROGRESS,
    PAGE_FAILED,
    PAGE_FINAL,
} Page;

static void add_verdict(StatusBar *bar, const char *text)
{
    gtk_notebook_append_page(GTK_NOTEBOOK(bar->slot),
                             g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, NULL),
                             NULL);
}

void status_bar_init(StatusBar *bar, const Canvas *canvas)
{
    *bar = (StatusBar){
        .canvas = canvas,
        .widget = hbox_new(GAP),
        .icon = g_object_new(GTK_TYPE_IMAGE, "height-request", LEAST_HEIGHT, NULL),
        .message = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, NULL),
        .progress = progress_bar_new(_("Refining…")),
        .slot = g_object_new(GTK_TYPE_NOTEBOOK, "show-tabs", FALSE, "show-border", FALSE,
                             "can-focus", FALSE, "width-request", PROGRESS_WIDTH, NULL),
    };
    box_add(bar->widget, bar->icon);
    box_add_stretched(bar->widget, wrapped_to_fit(bar->message));
    gtk_notebook_append_page(GTK_NOTEBOOK(bar->slot), bar->progress, NULL);
    add_verdict(bar, _("No matte yet"));
    add_verdict(bar, _("Final quality"));
    box_add(bar->widget, centred(bar->slot));
}

/* Hints that lack a colour are no fault while the user is painting them. */
static const char *next_stroke(const Session *session)
{
    const DialogChoices *choices = session->choices;
    if (session->stock.hints || !matting_method_info(choices->options)->needs_hints ||
        !g_error_matches(session->error, MATTING_ERROR, MATTING_ERROR_HINTS))
        return NULL;
    const gboolean has_subject = sketch_has_mark(session->sketch, MATTING_FOREGROUND);
    if (sketch_has_mark(session->sketch, MATTING_BACKGROUND))
        return has_subject ? NULL : _("Now choose the Subject brush, and paint on the subject.");
    return has_subject
               ? _("Now paint around the subject, with the right button or the Background brush.")
               : _("Paint a few white strokes on the subject and black ones on the background, or "
                   "draw round the subject with the lasso.\nA green screen or plain paper needs "
                   "neither: choose the method “Screen or clean plate”.");
}

/* NULL where the view speaks for itself. */
static const char *explain_view(const Session *session)
{
    if (!session->shown)
        return NULL;
    if (session->choices->keeps_retouching && session->input->retouching)
        return _("Your retouching of the mask is kept.");
    const gboolean is_cut_out = options_want_colours(session->choices->options);
    if (!is_cut_out && tuning_uses(&session->tuning, MATTING_KEY_DESPILL) &&
        tuning_differs(&session->tuning, MATTING_KEY_DESPILL))
        return _("A mask cannot remove spill. Set the output to “Cut-out layer”.");
    if (session->view == VIEW_HINTS)
        return _("What is blue will go.");
    if (session->view == VIEW_TINT)
        return _("What is tinted will go.");
    return session->view <= VIEW_BELOW && !is_cut_out
               ? _("If the old background tints the edges, set the output to “Cut-out layer”.")
               : NULL;
}

static char *advise(const Canvas *canvas, const char *wanted)
{
    const Session *session = canvas->session;
    if (session->view == VIEW_GUIDES)
        return g_strdup(session->guides ? _("A stroke would help most in the rings. Each patch of "
                                            "one colour is a region that holds together.")
                                        : _("Looking for the regions that need a stroke…"));
    if (wanted)
        return g_strdup(wanted);
    return g_strjoin("\n",
                     canvas->shape == SHAPE_LINE ? brush_advice(canvas->brush)
                                                 : tool_advice(canvas->shape),
                     explain_view(session), NULL);
}

static void say(StatusBar *bar, const char *icon, const char *message)
{
    g_autofree char *text = wording_of_message(message);
    if (g_str_equal(text, gtk_label_get_text(GTK_LABEL(bar->message))))
        return;
    gtk_image_set_from_icon_name(GTK_IMAGE(bar->icon), icon, GTK_ICON_SIZE_LARGE_TOOLBAR);
    gtk_label_set_text(GTK_LABEL(bar->message), text);
    label_set_bold(bar->message, g_str_equal(icon, GIMP_ICON_DIALOG_ERROR));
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
    g_autofree char *advice = advise(bar->canvas, wanted);
    if (bar->canvas->is_picking)
        say(bar, GIMP_ICON_DIALOG_INFORMATION, _("Click on the backdrop in the photo."));
    else if (session->view == VIEW_BELOW && session->below_error)
        say(bar, GIMP_ICON_DIALOG_ERROR, session->below_error->message);
    else if (session->view == VIEW_GUIDES && session->guides_error)
        say(bar, GIMP_ICON_DIALOG_ERROR, session->guides_error->message);
    else if (session->error && !wanted)
        say(bar, GIMP_ICON_DIALOG_ERROR, session->error->message);
    else if (session->phase != PHASE_SOLVING && session->solved &&
             session->solved->result->warnings->len)
        warn(bar, session->solved->result->warnings);
    else
        say(bar, GIMP_ICON_DIALOG_INFORMATION, advice);
}

void status_bar_update(StatusBar *bar)
{
    const Session *session = bar->canvas->session;
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(bar->progress), session->progress);
    const Page verdict = session->error ? PAGE_FAILED : PAGE_FINAL;
    gtk_notebook_set_current_page(GTK_NOTEBOOK(bar->slot),
                                  (int)(session->phase == PHASE_DONE ? verdict : PAGE_PROGRESS));
    update_message(bar);
}
