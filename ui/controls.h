/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Widgets made from the parameter table. */
#pragma once

#include "preview/tuning.h"

#include <gtk/gtk.h>

typedef void (*ControlFunc)(gpointer data, MattingKey key, double value);

/* Where controls find their first values, and whom they tell of new ones. */
typedef struct {
    const Tuning *tuning;
    ControlFunc listener;
    gpointer data;
} Binding;

/* A combo box for a parameter of MATTING_TYPE_CHOICE. */
GtkWidget *control_new_choice(Binding binding, MattingKey key);
/* A table with a labelled row for each key. */
GtkWidget *controls_new(Binding binding, const MattingKey *keys, size_t count);
