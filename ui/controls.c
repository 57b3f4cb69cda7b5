/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "controls.h"

#include "widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    SLIDER_WIDTH = 80,
    SPIN_CHARACTERS = 6,
    SLIDER_COUNT = 200, /* where the slider of a count with no default ends */
};

typedef struct {
    Binding binding;
    MattingKey key;
} Control;

static void control_free(gpointer control, G_GNUC_UNUSED GClosure *closure)
{
    g_free(control);
}

static void control_connect(Control control, gpointer object, const char *signal, GCallback handler)
{
    g_signal_connect_data(object, signal, handler, g_memdup2(&control, sizeof control),
                          control_free, 0);
}

static double control_value(Control control)
{
    return matting_options_get(control.binding.tuning->options, control.key);
}

static void control_report(const Control *control, double value)
{
    control->binding.listener(control->binding.data, control->key, value);
}

static void on_choice(GtkWidget *combo, const Control *control)
{
    control_report(control, combo_get(combo));
}

GtkWidget *control_new_choice(Binding binding, MattingKey key)
{
    const Control control = {binding, key};
    const MattingParameter *parameter = matting_parameter(key);
    GtkWidget *combo = combo_new(_(parameter->description));
    for (int i = 0; i <= (int)parameter->range.maximum; i++)
        combo_add(combo, i, _(parameter->choices[i].label), NULL);
    combo_set(combo, (int)control_value(control));
    control_connect(control, combo, "changed", G_CALLBACK(on_choice));
    return combo;
}

static void on_toggle(GtkToggleButton *button, const Control *control)
{
    control_report(control, gtk_toggle_button_get_active(button));
}

static GtkWidget *toggle_new(Control control)
{
    const MattingParameter *parameter = matting_parameter(control.key);
    GtkWidget *button =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _(parameter->label), "active",
                     control_value(control) != 0, "tooltip-text", _(parameter->description), NULL);
    control_connect(control, button, "toggled", G_CALLBACK(on_toggle));
    return button;
}

/* So that 1e-07 is saved as that, and is the default again when the slider comes back to it. */
static double round_digits(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.3g", value), NULL);
}

static void on_number(GtkAdjustment *adjustment, const Control *control)
{
    const double value = gtk_adjustment_get_value(adjustment);
    const MattingParameter *parameter = matting_parameter(control->key);
    if (parameter->flags & MATTING_PARAMETER_LOGARITHMIC)
        control_report(control, round_digits(pow(10, value)));
    else if (parameter->flags & MATTING_PARAMETER_ODD && fmod(value, 2) != 1)
        gtk_adjustment_set_value(adjustment, 2 * floor(value / 2) + 1);
    else
        control_report(control, parameter->type == MATTING_TYPE_REAL ? round_digits(value) : value);
}

/* On a log scale the adjustment holds the exponent, and the spin button spells the number. */

static gboolean on_log_output(GtkSpinButton *spin)
{
    g_autofree char *text = g_strdup_printf("%.3g", pow(10, gtk_spin_button_get_value(spin)));
    gtk_entry_set_text(GTK_ENTRY(spin), text);
    return TRUE;
}

static int on_log_input(GtkSpinButton *spin, double *exponent)
{
    const double typed = g_strtod(gtk_entry_get_text(GTK_ENTRY(spin)), NULL);
    *exponent = typed > 0 ? log10(typed) : gtk_spin_button_get_value(spin);
    /* GimpSpinButton's own handler would come next, and overrule this one. */
    g_signal_stop_emission_by_name(spin, "input");
    return TRUE;
}

static GtkObject *add_log_scale(GtkTable *table, int row, const char *label, Control control,
                                MattingRange range)
{
    GtkObject *adjustment = gimp_scale_entry_new(
        table, 0, row, label, SLIDER_WIDTH, SPIN_CHARACTERS, log10(control_value(control)),
        log10(range.minimum), log10(range.maximum), 0.1, 1, 1, TRUE, 0, 0,
        _(matting_parameter(control.key)->description), NULL);
    GtkSpinButton *spin = GIMP_SCALE_ENTRY_SPINBUTTON(adjustment);
    gtk_spin_button_set_numeric(spin, FALSE);
    g_signal_connect(spin, "input", G_CALLBACK(on_log_input), NULL);
    g_signal_connect(spin, "output", G_CALLBACK(on_log_output), NULL);
    on_log_output(spin);
    return adjustment;
}

/* The slider covers the useful values, and the spin button takes all the valid ones. */
static GtkObject *add_scale(GtkTable *table, int row, const char *label, Control control,
                            MattingRange range)
{
    const MattingParameter *parameter = matting_parameter(control.key);
    const gboolean is_real = parameter->type == MATTING_TYPE_REAL;
    const double whole_step = parameter->flags & MATTING_PARAMETER_ODD ? 2 : 1;
    const double step = is_real ? (range.maximum > 1 ? 0.05 : 0.005) : whole_step;
    const double useful = range.default_value > 0 ? 10 * range.default_value : SLIDER_COUNT;
    return gimp_scale_entry_new(table, 0, row, label, SLIDER_WIDTH, SPIN_CHARACTERS,
                                control_value(control), range.minimum, MIN(range.maximum, useful),
                                step, 2 * step, is_real ? 3 : 0, FALSE, range.minimum,
                                range.maximum, _(parameter->description), NULL);
}

static void add_row(GtkTable *table, guint row, Control control)
{
    const MattingParameter *parameter = matting_parameter(control.key);
    /* Translators: the label of a control, such as "Window size". */
    g_autofree char *label = g_strdup_printf(_("%s:"), _(parameter->label));
    if (parameter->type == MATTING_TYPE_BOOLEAN) {
        gtk_table_attach_defaults(table, toggle_new(control), 0, 3, row, row + 1);
    } else if (parameter->type == MATTING_TYPE_CHOICE) {
        gimp_table_attach_aligned(table, 0, (int)row, label, 0, 0.5f,
                                  control_new_choice(control.binding, control.key), 2, FALSE);
    } else {
        const MattingRange range =
            matting_parameter_range(control.key, tuning_method(control.binding.tuning));
        GtkObject *adjustment = parameter->flags & MATTING_PARAMETER_LOGARITHMIC
                                    ? add_log_scale(table, (int)row, label, control, range)
                                    : add_scale(table, (int)row, label, control, range);
        control_connect(control, adjustment, "value-changed", G_CALLBACK(on_number));
    }
}

GtkWidget *controls_new(Binding binding, const MattingKey *keys, size_t count)
{
    GtkWidget *table = g_object_new(GTK_TYPE_TABLE, "row-spacing", 3, "column-spacing", GAP, NULL);
    for (guint row = 0; row < count; row++)
        add_row(GTK_TABLE(table), row, (Control){binding, keys[row]});
    return table;
}
