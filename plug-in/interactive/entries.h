/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The procedures as a person meets them: their places in the menus, and what they do from there. */
#pragma once

#include "host/pdb.h"

typedef struct {
    const char *procedure;
    const char *menu, *label; /* NULL for one that only a script can start */
    /* Without the dialog, it uses what was chosen last. */
    gboolean (*run)(Call *call, gboolean with_dialog, GError **error);
} Entry;

/* NULL for a procedure that does the same in every run mode. */
const Entry *entry_find(const char *procedure);
