/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP as a whole: its progress bar, messages and memory. */
#pragma once

#include <glib.h>

/* The bar's Cancel button ends the process. */
void host_progress_start(const char *text);
/* A MattingProgressFunc. */
gboolean host_progress_update(double fraction, gpointer unused);
void host_progress_end(void);
/* While `work` runs, all progress goes to `listen`, that of GIMP's loaders and savers too.
 * GIMP 3.0 refuses that, and then `listen` hears nothing. */
void host_progress_divert(void (*listen)(double fraction), void (*work)(void));

void host_show_message(const char *text);
void host_flush_displays(void);
/* Before the first dialog. */
void host_start_interface(gboolean has_preview);

/* Text that lasts from one session of GIMP to the next. */
void host_store_text(const char *name, const char *text);
/* Data that lasts until GIMP quits, and may not be empty. */
void host_remember(const char *name, const void *data, size_t size);
/* Either. What is missing comes back empty. */
GBytes *host_recall(const char *name);
