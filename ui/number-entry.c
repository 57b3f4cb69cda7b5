/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "number-entry.h"

#include "preview/wording.h"
#include "widgets.h"

#include <math.h>

#define ENTRY_KEY "number-entry"

enum {
    SLIDER_WIDTH = 60,
    CHARACTERS = 6,
    LOG_CHARACTERS = 10,
};

/* On a log scale both adjustments hold the exponent. */
typedef struct {
    NumberStyle style;
    NumberFunc listener;
    gpointer data;
    GtkAdjustment *slider, *spin;
    double value;
    gboolean is_showing;
} Entry;

static gboolean is_log(const Entry *entry)
{
    return (entry->style.parameter->flags & MATTING_PARAMETER_LOGARITHMIC) != 0;
}

static double to_spin(const Entry *entry, double value)
{
    return is_log(entry) ? log10(value) : value;
}

static double from_spin(const Entry *entry, double held)
{
    return is_log(entry) ? pow(10, held) : held;
}

static double to_slider(const Entry *entry, double value)
{
    const NumberStyle *style = &entry->style;
    return is_log(entry)
               ? log10(value)
               : copysign(pow(MIN(fabs(value) / style->reach, 1), 1 / style->power), value);
}

/* So that 0.0000001 is saved as that, and is the default again when the slider comes back to it. */
static double round_digits(double value, const char *format)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL) + 0.0;
}

static double from_slider(const Entry *entry, double position)
{
    const NumberStyle *style = &entry->style;
    if (is_log(entry))
        return round_digits(pow(10, position), "%.2g");
    const double value = copysign(style->reach * pow(fabs(position), style->power), position);
    return round_digits(value, style->reach > 1 ? "%.1f" : "%.3f");
}

static double tidy(const Entry *entry, double value)
{
    const MattingParameter *parameter = entry->style.parameter;
    if (parameter->flags & MATTING_PARAMETER_ODD)
        return 2 * floor(value / 2) + 1;
    if (parameter->type != MATTING_TYPE_REAL)
        return round(value);
    return round_digits(is_log(entry) ? value : round_digits(value, "%.6f"), "%.3g");
}

/* `moved` is left where the user has put it. */
static void show(Entry *entry, double value, const GtkAdjustment *moved)
{
    entry->value = value;
    entry->is_showing = TRUE;
    if (moved != entry->slider)
        gtk_adjustment_set_value(entry->slider, to_slider(entry, value));
    gtk_adjustment_set_value(entry->spin, to_spin(entry, value));
    entry->is_showing = FALSE;
}

static void on_change(GtkAdjustment *moved, Entry *entry)
{
    if (entry->is_showing)
        return;
    const double held = gtk_adjustment_get_value(moved);
    show(entry,
         tidy(entry, moved == entry->slider ? from_slider(entry, held) : from_spin(entry, held)),
         moved);
    entry->listener(entry->data, entry->value);
}

static gboolean on_output(GtkSpinButton *spin, const Entry *entry)
{
    const double value = from_spin(entry, gtk_spin_button_get_value(spin));
    g_autofree char *text = wording_of_number(value);
    gtk_entry_set_text(GTK_ENTRY(spin),
                       value == 0 && entry->style.zero_text ? entry->style.zero_text : text);
    return TRUE;
}

/* What is no valid number leaves the value as it was. */
static int on_input(GtkSpinButton *spin, double *held, const Entry *entry)
{
    const char *text = gtk_entry_get_text(GTK_ENTRY(spin));
    char *end = NULL;
    const double typed = to_spin(entry, g_strtod(text, &end));
    const gboolean is_number = end != text || entry->style.zero_text;
    *held = is_number && isfinite(typed) ? typed : gtk_spin_button_get_value(spin);
    return TRUE;
}

static double step_of(const Entry *entry)
{
    const MattingParameter *parameter = entry->style.parameter;
    if (parameter->type != MATTING_TYPE_REAL)
        return parameter->flags & MATTING_PARAMETER_ODD ? 2 : 1;
    if (is_log(entry))
        return 0.1;
    return entry->style.reach > 10 ? 0.5 : entry->style.reach > 0.5 ? 0.05 : 0.005;
}

GtkWidget *number_entry_new(NumberStyle style, NumberFunc listener, gpointer data)
{
    const MattingRange range = style.range;
    style.reach = MIN(style.reach, range.maximum);
    Entry *entry = g_new(Entry, 1);
    *entry = (Entry){style, listener, data, .value = NAN};
    const double low = to_slider(entry, range.minimum), high = to_slider(entry, range.maximum);
    const double step = step_of(entry);
    entry->slider =
        GTK_ADJUSTMENT(gtk_adjustment_new(low, low, high, (high - low) / 50, (high - low) / 10, 0));
    entry->spin = GTK_ADJUSTMENT(
        gtk_adjustment_new(to_spin(entry, range.minimum), to_spin(entry, range.minimum),
                           to_spin(entry, range.maximum), step, 10 * step, 0));

    GtkWidget *slider = slider_new(entry->slider);
    g_object_set(slider, "draw-value", FALSE, "round-digits", -1, "width-request", SLIDER_WIDTH,
                 "can-focus", FALSE, NULL);
    GtkWidget *spin = g_object_new(GTK_TYPE_SPIN_BUTTON, "adjustment", entry->spin, "width-chars",
                                   is_log(entry) ? LOG_CHARACTERS : CHARACTERS, NULL);
    g_signal_connect(spin, "input", G_CALLBACK(on_input), entry);
    g_signal_connect(spin, "output", G_CALLBACK(on_output), entry);
    g_signal_connect(entry->slider, "value-changed", G_CALLBACK(on_change), entry);
    g_signal_connect(entry->spin, "value-changed", G_CALLBACK(on_change), entry);
    on_output(GTK_SPIN_BUTTON(spin), entry);

    GtkWidget *box = hbox_new(GAP);
    box_add_stretched(box, without_wheel(slider));
    box_add(box, without_wheel(spin));
    g_object_set_data_full(G_OBJECT(box), ENTRY_KEY, entry, g_free);
    return box;
}

void number_entry_set(GtkWidget *widget, double value)
{
    Entry *entry = g_object_get_data(G_OBJECT(widget), ENTRY_KEY);
    if (value != entry->value)
        show(entry, value, NULL);
}
