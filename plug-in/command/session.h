/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A running GIMP, with the plug-in waiting for jobs. */
#pragma once

#include "command/plan.h"

typedef struct Session Session;

typedef struct {
    void (*progress)(const char *per_cent, gpointer data);
    void (*warn)(const char *text, gpointer data);
    gpointer data;
} Listener;

Session *session_start(const Arguments *arguments, GError **error);
/* If GIMP crashes, hangs or is interrupted, it is ended, and no partial file stays. */
gboolean session_run(Session *session, const Job *job, Listener listener, GError **error);
gboolean session_is_alive(const Session *session);
void session_end(Session *session);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Session, session_end)
