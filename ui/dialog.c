/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Matting dialog: its parts put together, its keys, and its buttons. */
#include "dialog.h"

#include "brush-bar.h"
#include "panel.h"
#include "status-bar.h"
#include "view-bar.h"
#include "widgets.h"

#include <gdk/gdkkeysyms.h>
#include <glib/gi18n-lib.h>

/* Of the monitor, with room left for a title bar and a task bar. */
static const double WIDTH_SHARE = 0.9, HEIGHT_SHARE = 0.9;

enum {
    MOST_WIDTH = 1700,
    MOST_HEIGHT = 1100,
};

typedef struct {
    Session *session;
    const DialogSetting *setting;
    GtkWidget *window, *workspace;
    Canvas canvas;
    BrushBar brush_bar;
    ViewBar view_bar;
    StatusBar status_bar;
    Panel panel;
    GMainLoop *loop;
    gboolean is_finishing; /* OK has been pressed, and waits for the result */
} Dialog;

/* Memory may have been freed since. */
static gboolean is_worth_another_try(const Session *session)
{
    return g_error_matches(session->error, MATTING_ERROR, MATTING_ERROR_MEMORY);
}

static void show_what_can_be_done(Dialog *dialog)
{
    const Session *session = dialog->session;
    const gboolean is_open = !dialog->is_finishing;
    gtk_widget_set_sensitive(dialog->workspace, is_open);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog->window), RESPONSE_RESET, is_open);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog->window), GTK_RESPONSE_OK,
                                      is_open &&
                                          (!session->error || is_worth_another_try(session)));
}

static void finish_if_ready(Dialog *dialog)
{
    show_what_can_be_done(dialog);
    if (!dialog->is_finishing || dialog->session->phase != PHASE_DONE)
        return;
    if (!dialog->session->error) {
        g_main_loop_quit(dialog->loop);
        return;
    }
    dialog->is_finishing = FALSE;
    show_what_can_be_done(dialog);
    gtk_widget_grab_focus(dialog->canvas.area);
    gtk_widget_error_bell(dialog->window);
}

static void on_change(Change change, gpointer data)
{
    Dialog *dialog = data;
    if (change == CHANGE_PICTURE)
        canvas_redraw(&dialog->canvas);
    brush_bar_update(&dialog->brush_bar);
    panel_update(&dialog->panel);
    status_bar_update(&dialog->status_bar);
    finish_if_ready(dialog);
}

static void finish(Dialog *dialog)
{
    Session *session = dialog->session;
    window_commit_typing(dialog->window);
    if (is_worth_another_try(session))
        session_solve(session);
    dialog->is_finishing = TRUE;
    worker_hurry(session->solver);
    finish_if_ready(dialog);
}

static gboolean may_close(Dialog *dialog)
{
    /* Or the result could arrive, and close the dialog behind the question. */
    dialog->is_finishing = FALSE;
    show_what_can_be_done(dialog);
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
    } else if ((response == GTK_RESPONSE_CANCEL || response == GTK_RESPONSE_DELETE_EVENT) &&
               may_close(dialog)) {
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
    if (key == GDK_KEY_Escape && dialog->canvas.is_picking) {
        canvas_set_picking(&dialog->canvas, FALSE);
        return TRUE;
    }
    return brush_bar_press_key(&dialog->brush_bar, key, event->state) ||
           view_bar_press_key(&dialog->view_bar, key, event->state);
}

static gboolean on_key_release(Dialog *dialog, const GdkEventKey *event)
{
    view_bar_release_key(&dialog->view_bar, gdk_keyval_to_lower(event->keyval));
    return FALSE;
}

/* The release of a key then goes elsewhere. */
static gboolean on_focus_out(Dialog *dialog)
{
    canvas_show_original(&dialog->canvas, FALSE);
    return FALSE;
}

static void lay_out(Dialog *dialog)
{
    GtkWidget *preview = vbox_new(GAP / 2), *contents = vbox_new(GAP / 2);
    box_add(preview, dialog->brush_bar.widget);
    box_add_stretched(preview, dialog->canvas.widget);
    box_add(preview, dialog->view_bar.widget);
    dialog->workspace = hbox_new(MARGIN);
    box_add_stretched(dialog->workspace, preview);
    box_add(dialog->workspace, dialog->panel.widget);
    box_add_stretched(contents, dialog->workspace);
    box_add(contents, dialog->status_bar.widget);
    window_fill(dialog->window, contents);
}

static int choose_length(int remembered, int available, double share, int most)
{
    return remembered > 0 ? MIN(remembered, available) : MIN((int)(share * available), most);
}

static void fit_to_monitor(GtkWindow *window, const Habits *habits)
{
    const GdkRectangle monitor = window_monitor(window);
    gtk_window_set_default_size(
        window, choose_length(habits->width, monitor.width, WIDTH_SHARE, MOST_WIDTH),
        choose_length(habits->height, monitor.height, HEIGHT_SHARE, MOST_HEIGHT));
}

static const char *summary(void)
{
    return _("1. Draw a loose lasso round the subject, here or before you open this window. Or "
             "paint a few strokes with Subject and Background.\n"
             "2. Where a part is missing, paint Subject on it. Where background stays, paint "
             "Background on it.\n"
             "3. Brush Unknown over hair that is cut off, and over gaps that are still filled.\n"
             "4. Put the last things right under Finish, choose the output, and press OK.\n\n"
             "S, B, U and E choose what to paint, and P, L and F the tool. The right button paints "
             "Background. V steps through the views, and O shows the original.");
}

static void open_window(Dialog *dialog)
{
    const DialogSetting *setting = dialog->setting;
    /* Translators: the dialog's title, with the name of the layer. */
    g_autofree char *title = g_strdup_printf(_("Matting: %s"), setting->photo_name);
    dialog->window = window_new(title, "gimp-matting", (Help){setting->help_uri, summary()});
    canvas_init(&dialog->canvas, dialog->session, setting);
    panel_init(&dialog->panel, &dialog->canvas);
    brush_bar_init(&dialog->brush_bar, &dialog->canvas);
    view_bar_init(&dialog->view_bar, &dialog->canvas);
    status_bar_init(&dialog->status_bar, &dialog->canvas);
    lay_out(dialog);

    GtkWidget *window = dialog->window;
    g_signal_connect_swapped(window, "response", G_CALLBACK(on_response), dialog);
    g_signal_connect_swapped(window, "key-press-event", G_CALLBACK(on_key), dialog);
    g_signal_connect_swapped(window, "key-release-event", G_CALLBACK(on_key_release), dialog);
    g_signal_connect_swapped(window, "focus-out-event", G_CALLBACK(on_focus_out), dialog);
    g_signal_connect(window, "delete-event", G_CALLBACK(gtk_true), NULL);
    fit_to_monitor(GTK_WINDOW(window), setting->habits);
    gtk_widget_grab_focus(dialog->canvas.area);
    gtk_widget_show(window);
    dialog->session->listener = on_change;
}

/* Widgets send signals as they go, and the session outlives them. */
static void close_window(Dialog *dialog)
{
    Habits *habits = dialog->setting->habits;
    dialog->session->listener = NULL;
    gtk_window_get_size(GTK_WINDOW(dialog->window), &habits->width, &habits->height);
    gtk_widget_destroy(dialog->window);
    gdk_display_sync(gdk_display_get_default());
    canvas_clear(&dialog->canvas);
    panel_clear(&dialog->panel);
}

gboolean dialog_run(const DialogInput *input, DialogChoices *choices, const DialogSetting *setting,
                    DialogOutcome *outcome, GError **error)
{
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    Dialog dialog = {.setting = setting, .loop = loop};
    g_autoptr(Session) session = session_new(input, choices, NULL, &dialog, error);
    if (!session)
        return FALSE;

    dialog.session = session;
    open_window(&dialog);
    session_solve(session);
    g_main_loop_run(loop);

    close_window(&dialog);
    if (dialog.is_finishing)
        *outcome = session_take_outcome(session);
    else
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_CANCELLED, _("Cancelled."));
    return dialog.is_finishing;
}
