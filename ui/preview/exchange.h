/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What passes between the dialog and whoever opens it. */
#pragma once

#include "preview/material.h"

typedef enum {
    DIALOG_SOURCE_LAYER,     /* may serve as hints, as a plate or as a frame */
    DIALOG_SOURCE_CHANNEL,   /* may serve as hints */
    DIALOG_SOURCE_SELECTION, /* an outline of the subject */
    DIALOG_SOURCE_MASK,      /* the photo's mask: the same */
} DialogSourceKind;

/* Something that the user can pick. The photo itself is never one. */
typedef struct {
    DialogSourceKind kind;
    char *name;         /* for people */
    gpointer thumbnail; /* for the widgets alone; may be NULL */
    gboolean looks_like_hints;
    gint32 id; /* for the reader alone */
} DialogSource;

/* Reads into new buffers. Call it on the interface thread only. It fails with a message for the
 * user when memory is short, or the source has been deleted meanwhile. */
typedef struct {
    /* Laid over the photo. */
    Material *(*hints)(const DialogSource *source, gpointer data, GError **error);
    /* A whole frame or plate, and its origin. */
    Material *(*view)(const DialogSource *source, gpointer data, GError **error);
    /* What the image shows behind the photo, at the photo's size. */
    MattingImage *(*below)(gpointer data, GError **error);
    gpointer data;
} DialogReader;

typedef struct {
    const MattingImage *photo;
    const GPtrArray *sources; /* DialogSource: the layers from the top down, then the rest */
    DialogReader reader;
    const MattingPlane *retouching; /* see preview/retouching.h; NULL if there is none */
    int threads;                    /* what threads=0 stands for, on the dialog's own threads */
} DialogInput;

/* What the dialog opens with, and changes in place. The sources are those of the input. */
typedef struct {
    MattingOptions *options;
    const DialogSource *hints; /* NULL for an empty canvas */
    GPtrArray *frames;         /* DialogSource. On OK, just those that the job had, in its order. */
    GPtrArray *plates;         /* the same */
    gboolean keeps_retouching;
} DialogChoices;

/* What OK gives. All has the photo's size, and belongs to the caller. */
typedef struct {
    MattingResult *result;  /* as yet without the retouching */
    Material *hints;        /* what the strokes lie on, or NULL */
    MattingTrimap *paint;   /* the strokes of all visits */
    MattingTrimap *touched; /* foreground under those of this visit; NULL if there are none */
    MattingTrimap *trimap;  /* hints and strokes in one */
} DialogOutcome;

static inline void dialog_outcome_clear(DialogOutcome *outcome)
{
    matting_result_free(outcome->result);
    material_unref(outcome->hints);
    matting_trimap_free(outcome->paint);
    matting_trimap_free(outcome->touched);
    matting_trimap_free(outcome->trimap);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DialogOutcome, dialog_outcome_clear)
