/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's procedural database: declaring procedures, and being called. */
#pragma once

#include "host/ids.h"

typedef enum {
    ARGUMENT_INTEGER,
    ARGUMENT_REAL,
    ARGUMENT_TEXT,
    ARGUMENT_IMAGE,
    ARGUMENT_DRAWABLE,
    ARGUMENT_LAYER,
    ARGUMENT_CHANNEL,
    ARGUMENT_ITEMS, /* an array, whose length is the argument before it */
} ArgumentType;

typedef struct {
    ArgumentType type;
    const char *name, *description;
} Argument;

enum {
    MOST_ARGUMENTS = 10,
    MOST_RESULTS = 2,
};

/* Both lists end at the first entry without a name. All results are items. */
typedef struct {
    const char *name, *blurb;
    Argument arguments[MOST_ARGUMENTS + 1], results[MOST_RESULTS + 1];
} Signature;

typedef enum {
    RUN_INTERACTIVE,
    RUN_NONINTERACTIVE,
    RUN_WITH_LAST_VALUES,
} RunMode;

/* One call of a procedure. Arguments and results go by their names in its signature. */
typedef struct Call Call;

const Signature *call_signature(const Call *call);
/* Also the id of an image or an item. */
gint32 call_integer(const Call *call, const char *name);
double call_real(const Call *call, const char *name);
const char *call_text(const Call *call, const char *name);
const ItemId *call_items(const Call *call, const char *name, size_t *count);
void call_return(Call *call, const char *name, ItemId item);

typedef struct {
    /* Calls host_install() for each procedure. */
    void (*install)(void);
    const Signature *(*find)(const char *name);
    /* MATTING_ERROR_OPTION blames the caller, and MATTING_ERROR_CANCELLED shows no message. */
    gboolean (*run)(Call *call, GError **error);
} PlugIn;

/* `menu`, such as "<Image>/Layer/Mask", and `label` are NULL for a procedure in no menu. */
void host_install(const Signature *signature, const char *help, const char *menu,
                  const char *label);
int host_main(const PlugIn *plug_in, int argc, char **argv);
