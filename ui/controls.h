/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Widgets made from the parameter table. One that is not at its default has a bold label, and a
 * button that takes it back. */
#pragma once

#include "preview/tuning.h"

#include <gtk/gtk.h>

/* Where controls find their values, and whom they tell of new ones. */
typedef struct {
    const Tuning *tuning;
    void (*listener)(gpointer data, MattingKey key, double value);
    void (*eyedropper)(gpointer data); /* for a key that takes any colour */
    gpointer data;
    double side;          /* of a square as large as the photo: lengths in pixels go with it */
    GtkSizeGroup *labels; /* so that all rows line up */
} Binding;

/* A labelled row for each key. */
GtkWidget *controls_new(Binding binding, const MattingKey *keys, size_t count);
/* Shows the values as they are now, and gives the number that differ from their defaults. */
size_t controls_update(GtkWidget *controls);
