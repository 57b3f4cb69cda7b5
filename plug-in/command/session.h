/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A running GIMP, with the plug-in waiting for jobs. */
#pragma once

#include "command/plan.h"

typedef struct Session Session;

typedef struct {
    void (*progress)(const Job *job, const char *per_cent, gpointer data);
    void (*warn)(const Job *job, const char *text, gpointer data);
    gpointer data;
} Listener;

Session *session_start(const Arguments *arguments, GError **error);

/* It borrows the job, and does not wait. */
void session_send(Session *session, const Job *job);
/* Those that have been sent, and have not yet ended. */
guint session_count_jobs(const Session *session);
/* Waits for the oldest of them to end, and returns it, with an error if it failed. If GIMP crashes,
 * hangs or is interrupted, it is ended, and the job that it was busy with fails instead. */
const Job *session_await(Session *session, Listener listener, GError **error);

/* FALSE once session_await() has had to end GIMP. */
gboolean session_is_alive(const Session *session);
/* After that, puts the other jobs back at the head of the queue. */
void session_take_back_jobs(Session *session, GQueue *queue);
/* No partial file stays. */
void session_end(Session *session);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Session, session_end)
