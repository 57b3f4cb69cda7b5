/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Matting dialog: its parts put together, its keys, and its buttons. */
#include "dialog.h"

#include "brush-bar.h"
#include "panel.h"
#include "status-bar.h"
#include "view-bar.h"
#include "widgets.h"

#include <glib/gi18n-lib.h>

/* Of the monitor, with room left for a title bar and a task bar. */
static const double WIDTH_SHARE = 0.9, HEIGHT_SHARE = 0.9;

enum {
    MOST_WIDTH = 1700,
    MOST_HEIGHT = 1100,
};

typedef struct {
    Session *session;
    GtkWidget *window, *workspace;
    Canvas canvas;
    BrushBar brush_bar;
    ViewBar view_bar;
    StatusBar status_bar;
    Panel panel;
    GMainLoop *loop;
    gboolean is_finishing; /* OK has been pressed, and waits for the result */
} Dialog;

static void set_finishing(Dialog *dialog, gboolean is_finishing)
{
    dialog->is_finishing = is_finishing;
    gtk_widget_set_sensitive(dialog->workspace, !is_finishing);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog->window), RESPONSE_RESET, !is_finishing);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog->window), GTK_RESPONSE_OK, !is_finishing);
}

static void finish_if_ready(Dialog *dialog)
{
    if (!dialog->is_finishing || dialog->session->is_solving)
        return;
    if (dialog->session->result) {
        g_main_loop_quit(dialog->loop);
        return;
    }
    set_finishing(dialog, FALSE);
    gtk_widget_grab_focus(dialog->canvas.area);
    gtk_widget_error_bell(dialog->window);
}

static void on_change(Change change, gpointer data)
{
    Dialog *dialog = data;
    if (change == CHANGE_PICTURE)
        canvas_redraw(&dialog->canvas);
    brush_bar_update(&dialog->brush_bar);
    status_bar_update(&dialog->status_bar);
    finish_if_ready(dialog);
}

static void finish(Dialog *dialog)
{
    Session *session = dialog->session;
    window_commit_typing(dialog->window);
    /* The user may have closed something since. */
    if (g_error_matches(session->error, MATTING_ERROR, MATTING_ERROR_MEMORY))
        session_solve(session);
    set_finishing(dialog, TRUE);
    worker_hurry(session->worker);
    finish_if_ready(dialog);
}

/* Escape and the window's close button are hit by habit, and Cancel is not. */
static gboolean may_close(const Dialog *dialog)
{
    if (!dialog->session->sketch->strokes->len)
        return TRUE;
    GtkWidget *question =
        gtk_message_dialog_new(GTK_WINDOW(dialog->window), GTK_DIALOG_MODAL, GTK_MESSAGE_WARNING,
                               GTK_BUTTONS_NONE, "%s", _("Discard your strokes?"));
    gtk_message_dialog_format_secondary_text(
        GTK_MESSAGE_DIALOG(question), "%s",
        _("If you close now, what you painted here is lost. OK keeps it for your next visit."));
    gtk_window_set_title(GTK_WINDOW(question), _("Close Matting"));
    gtk_dialog_add_buttons(GTK_DIALOG(question), _("_Discard Strokes"), GTK_RESPONSE_CLOSE,
                           _("_Keep Working"), GTK_RESPONSE_CANCEL, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(question), GTK_RESPONSE_CANCEL);
    const int answer = gtk_dialog_run(GTK_DIALOG(question));
    gtk_widget_destroy(question);
    return answer == GTK_RESPONSE_CLOSE;
}

static void on_response(Dialog *dialog, int response)
{
    canvas_end_stroke(&dialog->canvas);
    if (response == RESPONSE_RESET) {
        panel_reset(&dialog->panel);
    } else if (response == GTK_RESPONSE_OK) {
        finish(dialog);
    } else if (response == GTK_RESPONSE_CANCEL ||
               (response == GTK_RESPONSE_DELETE_EVENT && may_close(dialog))) {
        dialog->is_finishing = FALSE;
        g_main_loop_quit(dialog->loop);
    }
}

static gboolean is_part_of_number(guint key)
{
    const gunichar character = gdk_keyval_to_unicode(key);
    return character && g_utf8_strchr("0123456789+-e", -1, character);
}

/* Shortcuts work wherever the focus is, unless a number is being typed with them. */
static gboolean on_key(Dialog *dialog, const GdkEventKey *event)
{
    const guint key = gdk_keyval_to_lower(event->keyval);
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(dialog->window));
    if (dialog->is_finishing || event->state & GDK_MOD1_MASK ||
        (GTK_IS_EDITABLE(focus) && is_part_of_number(key)))
        return FALSE;
    return brush_bar_press_key(&dialog->brush_bar, key, event->state) ||
           view_bar_press_key(&dialog->view_bar, key, event->state);
}

static void lay_out(Dialog *dialog)
{
    GtkWidget *preview = gtk_vbox_new(FALSE, GAP / 2), *contents = gtk_vbox_new(FALSE, GAP / 2);
    box_add(preview, dialog->brush_bar.widget);
    box_add_stretched(preview, dialog->canvas.widget);
    box_add(preview, dialog->view_bar.widget);
    dialog->workspace = gtk_hbox_new(FALSE, MARGIN);
    box_add_stretched(dialog->workspace, preview);
    box_add(dialog->workspace, dialog->panel.widget);
    box_add_stretched(contents, dialog->workspace);
    box_add(contents, dialog->status_bar.widget);
    window_fill(dialog->window, contents);
}

static void fit_to_monitor(GtkWindow *window)
{
    GdkScreen *screen = gtk_window_get_screen(window);
    GdkRectangle monitor;
    const int last = gdk_screen_get_n_monitors(screen) - 1;
    gdk_screen_get_monitor_geometry(screen, CLAMP(gimp_monitor_number(), 0, last), &monitor);
    gtk_window_set_default_size(window, MIN((int)(WIDTH_SHARE * monitor.width), MOST_WIDTH),
                                MIN((int)(HEIGHT_SHARE * monitor.height), MOST_HEIGHT));
}

static void open_window(Dialog *dialog)
{
    const DialogInput *input = dialog->session->input;
    /* Translators: the dialog's title, with the name of the layer. */
    g_autofree char *title = g_strdup_printf(_("Matting: %s"), input->photo_name);
    dialog->window = window_new(title, "gimp-matting", input->help_uri);
    canvas_init(&dialog->canvas, dialog->session);
    brush_bar_init(&dialog->brush_bar, &dialog->canvas);
    view_bar_init(&dialog->view_bar, &dialog->canvas);
    status_bar_init(&dialog->status_bar, &dialog->canvas);
    panel_init(&dialog->panel, dialog->session);
    lay_out(dialog);

    g_signal_connect_swapped(dialog->window, "response", G_CALLBACK(on_response), dialog);
    g_signal_connect_swapped(dialog->window, "key-press-event", G_CALLBACK(on_key), dialog);
    g_signal_connect(dialog->window, "delete-event", G_CALLBACK(gtk_true), NULL);
    for (Brush brush = 0; brush < N_BRUSHES; brush++)
        g_signal_connect_swapped(dialog->brush_bar.buttons[brush], "toggled",
                                 G_CALLBACK(status_bar_update), &dialog->status_bar);
    fit_to_monitor(GTK_WINDOW(dialog->window));
    gtk_widget_grab_focus(dialog->canvas.area);
    gtk_widget_show(dialog->window);
}

static void ignore_change(G_GNUC_UNUSED Change change, G_GNUC_UNUSED gpointer data)
{
}

/* Widgets send signals as they go, and the session outlives them. */
static void close_window(Dialog *dialog)
{
    dialog->session->listener = ignore_change;
    gtk_widget_destroy(dialog->window);
    gdk_flush();
    canvas_clear(&dialog->canvas);
    panel_clear(&dialog->panel);
}

MattingResult *dialog_run(const DialogInput *input, DialogChoices *choices, MattingTrimap **painted)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    Dialog dialog = {.loop = loop};
    g_autoptr(Session) session = session_new(input, choices, on_change, &dialog, &error);
    *painted = NULL;
    if (!session) {
        gimp_message(error->message);
        return NULL;
    }

    dialog.session = session;
    open_window(&dialog);
    session_solve(session);
    g_main_loop_run(loop);

    MattingResult *result = dialog.is_finishing ? g_steal_pointer(&session->result) : NULL;
    close_window(&dialog);
    if (result && session->sketch->strokes->len)
        *painted = g_steal_pointer(&session->sketch->marks);
    return result;
}
