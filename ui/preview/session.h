/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that the dialog knows. Its widgets change this, and show it again when they are told to. */
#pragma once

#include "dialog.h"
#include "preview/render.h"
#include "preview/sketch.h"
#include "preview/tuning.h"
#include "preview/worker.h"

typedef enum {
    CHANGE_STATUS,
    CHANGE_PICTURE, /* and the status */
} Change;

typedef void (*ChangeFunc)(Change change, gpointer data);

typedef struct {
    const DialogInput *input;
    DialogChoices *choices;
    Tuning tuning;
    Sketch *sketch;
    View view;
    MattingPixel colour;

    MattingResult *result; /* the latest, which may be for earlier choices */
    size_t factor;
    GPtrArray *guides;
    GError *error, *guides_error;
    double progress;
    gboolean is_solving; /* if not, there is an error or the result for OK */

    GHashTable *hints, *views; /* from each DialogSource in use to its Material */
    Worker *worker, *guides_worker;
    ChangeFunc listener;
    gpointer data;
} Session;

/* It is idle until session_solve(). */
Session *session_new(const DialogInput *input, DialogChoices *choices, ChangeFunc listener,
                     gpointer data, GError **error);
void session_free(Session *session);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Session, session_free)

/* Starts again from the choices and the strokes as they are now. */
void session_solve(Session *session);
void session_set_view(Session *session, View view);

/* The first stops the solve, and the second takes over the stroke and starts another. */
void session_begin_stroke(Session *session);
void session_end_stroke(Session *session, Stroke *stroke);
void session_undo(Session *session);
void session_redo(Session *session);

Display session_display(const Session *session);
