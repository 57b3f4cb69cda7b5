/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The procedures as scripts see them. Script-Fu counts arguments, so none may ever gain one. */
#pragma once

#include "host/pdb.h"
#include "matting.h"

typedef struct {
    gboolean (*call)(Call *call, GError **error);
    gboolean (*has_key)(MattingKey key); /* NULL if it takes no options */
    const char *help;
    Signature signature;
} Procedure;

/* They end with one that is all zeros. */
extern const Procedure procedures[];

/* The name must be one of theirs. */
const Procedure *procedure_find(const char *name);
/* With a paragraph for each of its keys. Free it with g_free(). */
char *procedure_help(const Procedure *procedure);
