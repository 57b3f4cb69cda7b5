/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "controls.h"

#include "number-entry.h"
#include "widgets.h"

#include <glib/gi18n-lib.h>

#define CONTROLS_KEY "controls"

enum {
    ANY_COLOUR = -1, /* in a combo box, after the choices */
    COMBO_WIDTH = 120,
};

typedef struct {
    Binding binding;
    MattingKey key;
    GtkWidget *label, *editor, *swatch, *reset;
    gboolean is_marked, is_showing;
} Control;

static void report(gpointer data, double value)
{
    const Control *control = data;
    if (!control->is_showing)
        control->binding.listener(control->binding.data, control->key, value);
}

/* Editors */

static void on_colour(Control *control)
{
    report(control, matting_colour_to_value(colour_button_get(control->swatch)));
}

static void on_choice(Control *control)
{
    if (combo_get(control->editor) == ANY_COLOUR)
        on_colour(control);
    else
        report(control, combo_get(control->editor));
}

static void on_toggle(Control *control)
{
    report(control, gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(control->editor)));
}

static void add_choice(Control *control, GtkWidget *row)
{
    const MattingParameter *parameter = matting_parameter(control->key);
    control->editor = combo_new(NULL);
    g_object_set(control->editor, "ellipsize", PANGO_ELLIPSIZE_END, "width-request", COMBO_WIDTH,
                 NULL);
    for (int i = 0; i <= (int)parameter->range.maximum; i++)
        combo_add(control->editor, i, _(parameter->choices[i].label), NULL);
    g_signal_connect_swapped(control->editor, "changed", G_CALLBACK(on_choice), control);
    box_add_stretched(row, control->editor);
    if (!(parameter->flags & MATTING_PARAMETER_OR_COLOUR))
        return;

    combo_add(control->editor, ANY_COLOUR, _("This colour"), NULL);
    control->swatch = colour_button_new(_(parameter->label), G_CALLBACK(on_colour), control);
    gtk_widget_set_no_show_all(control->swatch, TRUE);
    box_add(row, control->swatch);
    box_add(row, icon_button_new(GIMP_ICON_TOOL_COLOR_PICKER, _("Pick the colour from the photo"),
                                 G_CALLBACK(control->binding.eyedropper), control->binding.data));
}

static NumberStyle style_of(const Control *control)
{
    const double side = control->binding.side;
    const MattingRange range =
        matting_parameter_range(control->key, tuning_method(control->binding.tuning));
    NumberStyle style = {matting_parameter(control->key), range, range.maximum, .power = 1};
    switch (control->key) {
    case MATTING_KEY_INNER_WIDTH:
    case MATTING_KEY_OUTER_WIDTH:
        /* Translators: short for automatic, in at most five letters. */
        return (NumberStyle){style.parameter, range, MAX(side / 10, 20), 2, _("auto")};
    case MATTING_KEY_REMOVE_SPECKS:
    case MATTING_KEY_FILL_HOLES:
        return (NumberStyle){style.parameter, range, MAX(side * side / 50, 100), .power = 4};
    case MATTING_KEY_SMOOTH:
    case MATTING_KEY_SHIFT_EDGE:
    case MATTING_KEY_FEATHER:
        return (NumberStyle){style.parameter, range, MAX(side / 80, 20), .power = 2};
    default:
        if (range.default_value > 0)
            style.reach = 10 * range.default_value;
        return style;
    }
}

static void show_value(const Control *control, double value)
{
    const MattingType type = matting_parameter(control->key)->type;
    MattingPixel colour;
    const gboolean is_colour = control->swatch && matting_colour_from_value(value, &colour);
    if (control->swatch)
        gtk_widget_set_visible(control->swatch, is_colour);
    if (is_colour && value != matting_colour_to_value(colour_button_get(control->swatch)))
        colour_button_set(control->swatch, colour);

    if (type == MATTING_TYPE_BOOLEAN)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(control->editor), value != 0);
    else if (type == MATTING_TYPE_CHOICE)
        combo_set(control->editor, is_colour ? ANY_COLOUR : (int)value);
    else
        number_entry_set(control->editor, value);
}

/* Rows */

static void on_reset(Control *control)
{
    report(control, tuning_default(control->binding.tuning, control->key));
}

static const char *mnemonic_of(MattingKey key)
{
    if (key == MATTING_KEY_METHOD)
        return _("_Method");
    return key == MATTING_KEY_OUTPUT ? _("Ou_tput") : _(matting_parameter(key)->label);
}

static void add_labelled(Control *control, GtkWidget *row)
{
    /* Translators: the label of a control, such as "Window size". */
    g_autofree char *text = g_strdup_printf(_("%s:"), mnemonic_of(control->key));
    control->label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "use-underline", TRUE, "xalign", 0.0, NULL);
    label_leave_room_for_bold(control->label);
    gtk_size_group_add_widget(control->binding.labels, control->label);
    box_add(row, control->label);
    if (matting_parameter(control->key)->type == MATTING_TYPE_CHOICE) {
        add_choice(control, row);
    } else {
        control->editor = number_entry_new(style_of(control), report, control);
        box_add_stretched(row, control->editor);
    }
    gtk_label_set_mnemonic_widget(GTK_LABEL(control->label), control->editor);
}

static GtkWidget *row_new(Control *control)
{
    const MattingParameter *parameter = matting_parameter(control->key);
    GtkWidget *row = hbox_new(GAP / 2);
    gtk_widget_set_tooltip_text(row, _(parameter->description));
    if (parameter->type == MATTING_TYPE_BOOLEAN) {
        control->editor = gtk_check_button_new_with_label(_(parameter->label));
        control->label = gtk_bin_get_child(GTK_BIN(control->editor));
        /* Bold means changed here, where GIMP 3's theme would have it mean ticked. */
        label_set_bold(control->label, FALSE);
        g_signal_connect_swapped(control->editor, "toggled", G_CALLBACK(on_toggle), control);
        box_add_stretched(row, control->editor);
    } else {
        add_labelled(control, row);
    }
    control->reset =
        icon_button_new(GIMP_ICON_RESET, _("Back to the default"), G_CALLBACK(on_reset), control);
    box_add(row, control->reset);
    gtk_widget_set_child_visible(control->reset, FALSE);
    return row;
}

GtkWidget *controls_new(Binding binding, const MattingKey *keys, size_t count)
{
    GtkWidget *rows = vbox_new(1);
    GPtrArray *controls = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < count; i++) {
        Control *control = g_new(Control, 1);
        *control = (Control){binding, .key = keys[i]};
        g_ptr_array_add(controls, control);
        box_add(rows, row_new(control));
    }
    g_object_set_data_full(G_OBJECT(rows), CONTROLS_KEY, controls,
                           (GDestroyNotify)g_ptr_array_unref);
    controls_update(rows);
    return rows;
}

size_t controls_update(GtkWidget *controls)
{
    const GPtrArray *list = g_object_get_data(G_OBJECT(controls), CONTROLS_KEY);
    size_t n_marked = 0;
    for (guint i = 0; i < list->len; i++) {
        Control *control = list->pdata[i];
        const Tuning *tuning = control->binding.tuning;
        control->is_showing = TRUE;
        show_value(control, matting_options_get(tuning->options, control->key));
        control->is_showing = FALSE;
        if (control->is_marked != tuning_differs(tuning, control->key)) {
            control->is_marked = !control->is_marked;
            label_set_bold(control->label, control->is_marked);
            gtk_widget_set_child_visible(control->reset, control->is_marked);
            gtk_widget_queue_resize(control->reset);
        }
        n_marked += (size_t)control->is_marked;
    }
    return n_marked;
}
