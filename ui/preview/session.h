/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that the dialog knows. Its widgets change this, and show it again when they are told to.
 *
 * One worker solves and another finishes, so a finishing key neither starts nor stops a solve. */
#pragma once

#include "preview/habits.h"
#include "preview/render.h"
#include "preview/stock.h"
#include "preview/tuning.h"
#include "preview/worker.h"

typedef enum {
    CHANGE_STATUS,
    CHANGE_PICTURE, /* and the status */
} Change;

typedef void (*ChangeFunc)(Change change, gpointer data);

typedef enum {
    PHASE_SOLVING,
    PHASE_FINISHING,
    PHASE_DONE, /* with an error, or the result for OK */
} Phase;

typedef struct {
    const DialogInput *input;
    DialogChoices *choices;
    Tuning tuning;
    Sketch *sketch;
    Stock stock;
    ViewMode view;

    /* Each is the latest, which may be for earlier choices. */
    MattingTrimap *trimap;
    size_t trimap_factor;
    MattingLocation *location;
    Matte *solved, *shown, *coloured; /* before finishing, after it, and with clean colours */
    gboolean is_outdated;
    gboolean has_colours; /* whether the solve was asked for them */

    MattingImage *below;
    GPtrArray *guides;
    GError *error, *below_error, *guides_error;
    Phase phase;
    double progress;

    Worker *solver, *finisher, *guides_worker;
    ChangeFunc listener; /* may be NULL */
    gpointer data;
} Session;

/* It is idle until session_solve(). */
Session *session_new(const DialogInput *input, DialogChoices *choices, ChangeFunc listener,
                     gpointer data, GError **error);
void session_free(Session *session);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Session, session_free)

void session_announce(Session *session, Change change);

/* Starts again from the choices and the strokes as they are now. */
void session_solve(Session *session);
/* Takes the nearest valid value, and does again only what depends on it. */
void session_set_option(Session *session, MattingKey key, double value);
void session_set_view(Session *session, ViewMode view);
void session_keep_retouching(Session *session, gboolean keeps);

/* The first stops the solve, and the second takes over the stroke and starts another. */
void session_begin_stroke(Session *session);
void session_end_stroke(Session *session, Stroke *stroke);
/* Neither does anything beside the photo. */
void session_fill(Session *session, Brush brush, Point point);
void session_pick_screen(Session *session, Point point);
void session_undo(Session *session);
void session_redo(Session *session);

Display session_display(const Session *session, const Habits *habits);
/* Dabs, where a stroke would help. */
GArray *session_guidance(const Session *session);

/* Once it is done without an error. All that is left to do afterwards is to free it. */
DialogOutcome session_take_outcome(Session *session);
