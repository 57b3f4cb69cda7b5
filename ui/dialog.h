/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialogs. They work on buffers, and never edit the image. Call gimp_ui_init() first. */
#pragma once

#include "matting.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

typedef enum {
    DIALOG_SOURCE_LAYER,     /* may serve as hints, as a plate or as a frame */
    DIALOG_SOURCE_CHANNEL,   /* may serve as hints */
    DIALOG_SOURCE_SELECTION, /* a rough outline of the subject */
    DIALOG_SOURCE_MASK,      /* the photo's mask: the same */
} DialogSourceKind;

/* Something that the user can pick. The photo itself is never one. */
typedef struct {
    DialogSourceKind kind;
    char *name;           /* for people */
    GdkPixbuf *thumbnail; /* may be NULL */
    gboolean looks_like_hints;
    gint32 id; /* for the reader alone */
} DialogSource;

static inline gboolean dialog_source_is_outline(const DialogSource *source)
{
    return source->kind == DIALOG_SOURCE_SELECTION || source->kind == DIALOG_SOURCE_MASK;
}

/* Reads sources into new buffers. Call it on the interface thread only. It fails with a message
 * for the user when memory is short, or the source has been deleted meanwhile. */
typedef struct {
    /* A layer or channel, laid over the photo, for matting_trimap_from_hints(). */
    MattingImage *(*hints)(const DialogSource *source, gpointer data, GError **error);
    /* The selection or the mask, laid over the photo, for matting_trimap_from_mask(). */
    MattingPlane *(*outline)(const DialogSource *source, gpointer data, GError **error);
    /* A whole layer and its origin, for matting_job_add_frame() or matting_job_add_plate(). */
    MattingImage *(*view)(const DialogSource *source, int *x, int *y, gpointer data,
                          GError **error);
    gpointer data;
} DialogReader;

typedef struct {
    const MattingImage *photo;
    const char *photo_name;
    const GPtrArray *sources; /* DialogSource: the layers from the top down, then the rest */
    DialogReader reader;
    int threads;          /* what threads=0 stands for, on threads that the dialog starts */
    const char *help_uri; /* the dialog's page of the manual; NULL if that is not installed */
} DialogInput;

/* What the dialog opens with, and changes in place. The sources are those of the input. */
typedef struct {
    MattingOptions *options;
    const DialogSource *hints; /* NULL for an empty canvas */
    GPtrArray *frames;         /* DialogSource. On OK, just those that the job had, in its order. */
    GPtrArray *plates;         /* the same */
} DialogChoices;

/* Lets the user work until OK has given a full-size result for the choices, which it returns, or
 * until Cancel, when it returns NULL. Errors show inside the dialog.
 *
 * If the user painted, OK also sets `painted` to the hints with the strokes in them, at the photo's
 * size. The caller frees both. */
MattingResult *dialog_run(const DialogInput *input, DialogChoices *choices,
                          MattingTrimap **painted);

/* Asks for the widths of the unknown band, and changes `options` in place. FALSE on Cancel. */
gboolean dialog_run_trimap(MattingOptions *options, const char *help_uri);
