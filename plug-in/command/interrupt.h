/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ctrl-C and its kin, held back until GIMP has been ended and no partial file is left. */
#pragma once

#include <glib.h>

gboolean interrupt_catch(GError **error);
/* A descriptor that is readable once a signal has come. */
int interrupt_descriptor(void);
gboolean interrupt_has_come(void);
/* Ends the process with that signal, if one has come, so that a calling shell stops too. */
void interrupt_deliver(void);
