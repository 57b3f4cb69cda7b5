/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's procedural database: declaring procedures, and being called. */
#pragma once

#include "host/ids.h"

typedef enum {
    ARGUMENT_INTEGER,
    ARGUMENT_REAL,
    ARGUMENT_TEXT,
    ARGUMENT_IMAGE,
    ARGUMENT_SELECTED, /* after the image: the active drawable, or GIMP 3's "drawables" */
    ARGUMENT_DRAWABLE,
    ARGUMENT_LAYER,
    ARGUMENT_CHANNEL,
    ARGUMENT_COUNT, /* of the array after it; GIMP 3 has no such argument */
    ARGUMENT_ITEMS,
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
/* An array of ItemId, for ARGUMENT_ITEMS or ARGUMENT_SELECTED. */
GArray *call_items(const Call *call, const char *name);
void call_return(Call *call, const char *name, ItemId item);

/* What the user reads of a procedure. All texts are untranslated. */
typedef struct {
    const Signature *signature;
    char *help;               /* to be freed */
    const char *menu, *label; /* such as "<Image>/Layer/Mask"; NULL for a procedure in no menu */
} Listing;

typedef struct {
    /* NULL past the last procedure. */
    const Signature *(*signature)(size_t index);
    Listing (*describe)(const char *name);
    /* MATTING_ERROR_OPTION blames the caller, and MATTING_ERROR_CANCELLED shows no message. */
    gboolean (*run)(Call *call, GError **error);
} PlugIn;

int host_main(const PlugIn *plug_in, int argc, char **argv);
