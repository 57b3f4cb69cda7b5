/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "pickers.h"

#include "widgets.h"

#include <glib/gi18n-lib.h>

enum {
    NOTHING = -1,
    /* Long names are cut short, and never widen the dialog. */
    LEAST_WIDTH = 120,
    NAME_CHARACTERS = 16,
    ROW_HEIGHT = 32,
    MOST_ROWS_SHOWN = 5,
};

typedef struct {
    const DialogSource *source;
    GtkWidget *is_frame, *plate;
} Row;

static const DialogSource *picked(const Pickers *pickers, GtkWidget *combo)
{
    const int index = combo_get(combo);
    return index == NOTHING ? NULL : pickers->session->input->sources->pdata[index];
}

static Row *row_at(const Pickers *pickers, guint i)
{
    return &g_array_index(pickers->rows, Row, i);
}

static gboolean is_ticked(const Row *row)
{
    return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(row->is_frame));
}

/* The hints and the plates cannot be frames too. */
static gboolean has_another_role(const Pickers *pickers, const DialogSource *source)
{
    const DialogSource *plate = picked(pickers, pickers->plate);
    for (guint i = 0; plate && i < pickers->rows->len; i++) {
        const Row *row = row_at(pickers, i);
        if (row->source != source && is_ticked(row) && picked(pickers, row->plate) == source)
            return TRUE;
    }
    return source == plate || source == picked(pickers, pickers->hints);
}

/* The solver takes one plate for all the views, or else one for each. */
static void collect_frames(const Pickers *pickers, const DialogSource *plate)
{
    DialogChoices *choices = pickers->session->choices;
    gboolean do_plates_differ = FALSE;
    for (guint i = 0; i < pickers->rows->len; i++) {
        const Row *row = row_at(pickers, i);
        const gboolean is_free = !has_another_role(pickers, row->source);
        const gboolean is_frame = is_free && is_ticked(row);
        gtk_widget_set_sensitive(row->is_frame, is_free);
        gtk_toggle_button_set_inconsistent(GTK_TOGGLE_BUTTON(row->is_frame), !is_free);
        gtk_widget_set_visible(row->plate, is_frame && plate);
        if (is_frame)
            g_ptr_array_add(choices->frames, (gpointer)row->source);
        if (is_frame && plate) {
            const DialogSource *own = picked(pickers, row->plate);
            do_plates_differ = do_plates_differ || (own && own != plate);
            g_ptr_array_add(choices->plates, (gpointer)(own ? own : plate));
        }
    }
    if (plate && !do_plates_differ)
        g_ptr_array_set_size(choices->plates, 1);
}

void pickers_update(Pickers *pickers)
{
    DialogChoices *choices = pickers->session->choices;
    const gboolean uses_plate = tuning_uses(&pickers->session->tuning, MATTING_KEY_PLATE);
    const gboolean uses_frames = tuning_uses(&pickers->session->tuning, MATTING_KEY_FRAME);
    const DialogSource *plate = uses_plate ? picked(pickers, pickers->plate) : NULL;
    gtk_widget_set_visible(pickers->plate_section, uses_plate);
    gtk_widget_set_visible(pickers->frames_section, uses_frames);

    choices->hints = picked(pickers, pickers->hints);
    g_ptr_array_set_size(choices->frames, 0);
    g_ptr_array_set_size(choices->plates, 0);
    if (plate)
        g_ptr_array_add(choices->plates, (gpointer)plate);
    if (uses_frames)
        collect_frames(pickers, plate);
}

static void on_change(Pickers *pickers)
{
    pickers_update(pickers);
    session_solve(pickers->session);
}

typedef struct {
    const char *nothing, *tooltip;
    gboolean takes_only_layers;
} Role;

static GtkWidget *picker_new(Pickers *pickers, Role role, const DialogSource *first)
{
    const GPtrArray *sources = pickers->session->input->sources;
    GtkWidget *combo = combo_new(role.tooltip);
    g_object_set(combo, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "width-request", LEAST_WIDTH, NULL);
    combo_add(combo, NOTHING, role.nothing, NULL);
    combo_set(combo, NOTHING);
    for (guint i = 0; i < sources->len; i++) {
        const DialogSource *source = sources->pdata[i];
        if (role.takes_only_layers && source->kind != DIALOG_SOURCE_LAYER)
            continue;
        combo_add(combo, (int)i, source->name, source->thumbnail);
        if (source == first)
            combo_set(combo, (int)i);
    }
    g_signal_connect_swapped(combo, "changed", G_CALLBACK(on_change), pickers);
    return combo;
}

static const DialogSource *plate_of_view(const DialogChoices *choices, guint view)
{
    return view < choices->plates->len ? choices->plates->pdata[view] : NULL;
}

static GtkWidget *row_new(Pickers *pickers, const DialogSource *source)
{
    const DialogChoices *choices = pickers->session->choices;
    guint frame = 0;
    const gboolean was_frame = g_ptr_array_find(choices->frames, source, &frame);
    /* Frames opened as layers are all that the image holds, but for hints. */
    const gboolean is_frame = choices->frames->len ? was_frame : !source->looks_like_hints;

    GtkWidget *name = hbox_new(GAP), *line = hbox_new(GAP);
    box_add(name, thumbnail_image_new(source->thumbnail));
    box_add_stretched(name, g_object_new(GTK_TYPE_LABEL, "label", source->name, "xalign", 0.0,
                                         "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars",
                                         NAME_CHARACTERS, NULL));
    const Role own_plate = {_("Same plate"),
                            _("The background of this frame, without the subject."), TRUE};
    const Row row = {
        source,
        g_object_new(GTK_TYPE_CHECK_BUTTON, "active", is_frame, "child", name, "height-request",
                     ROW_HEIGHT, "tooltip-text", source->name, NULL),
        picker_new(pickers, own_plate, was_frame ? plate_of_view(choices, frame + 1) : NULL),
    };
    g_array_append_val(pickers->rows, row);
    g_signal_connect_swapped(row.is_frame, "toggled", G_CALLBACK(on_change), pickers);
    gtk_widget_set_no_show_all(row.plate, TRUE);
    box_add_stretched(line, row.is_frame);
    box_add(line, row.plate);
    return line;
}

static GtkWidget *frames_section_new(Pickers *pickers)
{
    const GPtrArray *sources = pickers->session->input->sources;
    GtkWidget *list = vbox_new(0);
    for (guint i = 0; i < sources->len; i++) {
        const DialogSource *source = sources->pdata[i];
        if (source->kind == DIALOG_SOURCE_LAYER)
            box_add(list, row_new(pickers, source));
    }
    if (!pickers->rows->len)
        box_add(list, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "label",
                                   _("Add them first, with\nFile > Open as Layers."), NULL));
    if (pickers->rows->len > MOST_ROWS_SHOWN) {
        list = scroller_new(list);
        gtk_widget_set_size_request(list, -1, MOST_ROWS_SHOWN * ROW_HEIGHT);
    }
    return section_new(_("Other _frames"), list,
                       pickers->rows->len ? row_at(pickers, 0)->is_frame : NULL);
}

static void on_retouching(GtkToggleButton *button, Session *session)
{
    session_keep_retouching(session, gtk_toggle_button_get_active(button));
}

static GtkWidget *retouching_toggle_new(Session *session)
{
    GtkWidget *button = g_object_new(
        GTK_TYPE_CHECK_BUTTON, "label", _("_Keep my retouching"), "use-underline", TRUE, "active",
        session->choices->keeps_retouching, "tooltip-text",
        _("What you have painted on the mask since the last visit stays as it is, except under "
          "new strokes."),
        NULL);
    g_signal_connect(button, "toggled", G_CALLBACK(on_retouching), session);
    return button;
}

void pickers_init(Pickers *pickers, Session *session)
{
    const Role hints = {_("Only my strokes"),
                        _("What your strokes start from: a rough selection, a mask, or a layer "
                          "with the subject in white and the background in black."),
                        FALSE};
    const Role plate = {_("None"),
                        _("A layer with the same shot, but without the subject. A green or blue "
                          "screen needs none."),
                        TRUE};
    *pickers = (Pickers){.session = session, .rows = g_array_new(FALSE, FALSE, sizeof(Row))};
    pickers->hints = picker_new(pickers, hints, session->choices->hints);
    pickers->plate = picker_new(pickers, plate, plate_of_view(session->choices, 0));
    pickers->hints_box = vbox_new(GAP / 2);
    box_add(pickers->hints_box, pickers->hints);
    if (session->input->retouching)
        box_add(pickers->hints_box, retouching_toggle_new(session));
    pickers->hints_section =
        section_new(_("H_ints to start from"), pickers->hints_box, pickers->hints);
    pickers->plate_section =
        make_optional(section_new(_("Clean _plate"), pickers->plate, pickers->plate));
    pickers->frames_section = make_optional(frames_section_new(pickers));
}

void pickers_clear(Pickers *pickers)
{
    g_array_unref(pickers->rows);
}
