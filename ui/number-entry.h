/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A slider over the useful values, and a spin button that takes all the valid ones. */
#pragma once

#include "matting.h"

#include <gtk/gtk.h>

typedef struct {
    const MattingParameter *parameter;
    MattingRange range;
    double reach;          /* the slider ends this far from 0, or with the range */
    double power;          /* above 1, the slider is finer near 0 */
    const char *zero_text; /* what stands for 0, or NULL */
} NumberStyle;

typedef void (*NumberFunc)(gpointer data, double value);

GtkWidget *number_entry_new(NumberStyle style, NumberFunc listener, gpointer data);
/* The listener hears nothing of this. */
void number_entry_set(GtkWidget *widget, double value);
