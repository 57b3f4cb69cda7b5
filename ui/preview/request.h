/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that one solve depends on, but for the photo. Nothing in it changes once it is handed to the
 * worker, so the user can go on working meanwhile. */
#pragma once

#include "preview/stroke.h"

/* The pixels of a layer, a channel or the selection, shared between threads. */
typedef struct {
    MattingImage *image;   /* hints, a frame or a plate */
    MattingPlane *outline; /* or else the selection or mask */
    int x, y;              /* of a frame or plate */
} Material;

/* Takes over the buffer. NULL if there is none. */
Material *material_new(Material contents);
Material *material_ref(Material *material);
void material_unref(Material *material);

typedef struct {
    MattingOptions *options;
    Material *hints; /* may be NULL */
    GPtrArray *strokes;
    GPtrArray *frames, *plates; /* Material */
    gboolean is_for_guides;     /* instead of a matte */
} Request;

/* Copies both. `strokes` may be NULL. */
Request *request_new(const MattingOptions *options, const GPtrArray *strokes);
void request_free(Request *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Request, request_free)
