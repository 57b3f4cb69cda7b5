/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small things that the parts of the dialogs share. */
#pragma once

#include "help.h"
#include "toolkit.h"

/* GIMP's own spacings. */
enum {
    GAP = 6,
    MARGIN = 12,
    RESPONSE_RESET = 1,
};

/* A dialog with Help, Reset, Cancel and OK. It borrows the help's strings. */
GtkWidget *window_new(const char *title, const char *role, Help help);
void window_fill(GtkWidget *window, GtkWidget *contents);
/* Alt+O moves no focus, so a number that is being typed has yet to be read. */
void window_commit_typing(GtkWidget *window);

void box_add(GtkWidget *box, GtkWidget *child);
void box_add_stretched(GtkWidget *box, GtkWidget *child);
/* With a label before it, whose mnemonic leads to it. */
void box_add_labelled(GtkWidget *box, const char *mnemonic, GtkWidget *child);
/* Under a bold heading, whose mnemonic leads to `target`. */
GtkWidget *section_new(const char *mnemonic, GtkWidget *contents, GtkWidget *target);
/* It scrolls up and down where it has to, and follows the focus. */
GtkWidget *scroller_new(GtkWidget *contents);
/* From then on only gtk_widget_set_visible() shows it. */
GtkWidget *make_optional(GtkWidget *widget);
/* The wheel passes through it to the scroller, and changes no value. */
GtkWidget *without_wheel(GtkWidget *widget);

void label_set_bold(GtkWidget *label, gboolean is_bold);
/* So that nothing moves when it turns bold. */
void label_leave_room_for_bold(GtkWidget *label);
/* It does nothing if the label already says so. */
void label_change(GtkWidget *label, const char *text);

/* It calls `action` with `data` as its only argument, and borrows the icon's name. */
GtkWidget *icon_button_new(const char *icon, const char *tooltip, GCallback action, gpointer data);
/* An empty GimpIntComboBox. */
GtkWidget *combo_new(const char *tooltip);
int combo_get(GtkWidget *combo);
void combo_set(GtkWidget *combo, int value);

/* It calls `action` with `data` as its only argument. */
GtkWidget *colour_button_new(const char *title, GCallback action, gpointer data);
