/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that a worker's task depends on, but for the photo. Nothing in it changes once it is handed
 * over, so the user can go on working meanwhile. */
#pragma once

#include "preview/material.h"
#include "preview/matte.h"
#include "preview/stroke.h"

typedef enum {
    TASK_SOLVE,
    TASK_FINISH,
    TASK_GUIDES,
} Task;

typedef struct {
    Task task;
    MattingOptions *options;
    Material *hints; /* may be NULL */
    GPtrArray *strokes;
    GPtrArray *frames, *plates; /* Material */
    Matte *solved;              /* for TASK_FINISH */
} Request;

/* Copies the options. */
Request *request_new(Task task, const MattingOptions *options);
void request_add_strokes(Request *request, const GPtrArray *strokes);
void request_free(Request *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Request, request_free)
