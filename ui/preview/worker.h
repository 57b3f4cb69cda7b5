/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A thread for one request at a time. A solve gives a draft, then ever sharper mattes.
 *
 * It shares nothing with its caller but the photo, which neither changes. Requests go in and news
 * comes out, each changing hands. Call these from the thread of the default main context. */
#pragma once

#include "preview/request.h"

/* What has become of the latest request since the last news. Most of it may be NULL. */
typedef struct {
    MattingTrimap *trimap;     /* the hints with the strokes in them */
    size_t factor;             /* how many times smaller than the photo that is */
    MattingLocation *location; /* with each trimap that has one; of its planes, only `doubt` */
    Matte *matte;
    GPtrArray *guides;
    GError *error;
    double progress;
    gboolean is_done; /* with guides, a matte of full size, or an error */
} News;

/* Runs in the main loop. It may steal what it wants to keep. */
typedef void (*NewsFunc)(News *news, gpointer data);

typedef struct Worker Worker;

/* `threads` is what the option threads=0 stands for. */
Worker *worker_new(const MattingImage *photo, int threads, NewsFunc listener, gpointer data);
/* Waits until the solve under way has stopped. */
void worker_free(Worker *worker);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Worker, worker_free)

/* Cancels all earlier requests, and takes over this one. NULL only cancels. */
void worker_submit(Worker *worker, Request *request);
/* Skips the drafts of the latest request. */
void worker_hurry(Worker *worker);
