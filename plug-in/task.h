/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One run of the solver on drawables. */
#pragma once

#include "photo.h"

typedef struct {
    Photo photo;
    const MattingOptions *options;
    gint32 hints;            /* or NO_ITEM */
    gint32 earlier_cutout;   /* which the result takes the place of, or NO_ITEM */
    GArray *frames, *plates; /* layer ids */
} Task;

Task task_new(const MattingOptions *options);
void task_clear(Task *task);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Task, task_clear)

/* Reads the drawables and solves, with GIMP's progress bar. It changes no image. */
MattingResult *task_solve(Task *task, GError **error);

/* A MattingProgressFunc for GIMP's progress bar, whose Cancel button ends the process. */
gboolean task_show_progress(double fraction, gpointer unused);

/* The selection, else the photo's mask. */
gint32 task_find_outline(const Photo *photo, GError **error);
MattingTrimap *task_trimap_from_outline(const Photo *photo, gint32 outline,
                                        const MattingOptions *options, GError **error);
/* A whole frame or plate, and its origin in the photo's coordinates. */
MattingImage *task_read_view(const Photo *photo, gint32 layer, int *x, int *y, GError **error);
