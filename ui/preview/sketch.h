/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The user's strokes: those of earlier visits, and those of this one, which can be undone. */
#pragma once

#include "preview/stroke.h"

typedef struct {
    GPtrArray *earlier, *strokes, *undone;
    MattingTrimap *paint;   /* of them all */
    MattingTrimap *touched; /* foreground under the strokes of this visit */
} Sketch;

/* It starts blank. */
Sketch *sketch_new(size_t width, size_t height, GError **error);
void sketch_free(Sketch *sketch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sketch, sketch_free)

/* `paint` is NULL for none. The strokes of this visit stay on top. */
gboolean sketch_set_earlier(Sketch *sketch, const MattingTrimap *paint, GError **error);
/* Takes over the stroke. */
void sketch_add(Sketch *sketch, Stroke *stroke);

/* FALSE if there was nothing to do. */
gboolean sketch_undo(Sketch *sketch);
gboolean sketch_redo(Sketch *sketch);

gboolean sketch_has_mark(const Sketch *sketch, MattingMark mark);
/* The strokes that stand for a selection come first. */
guint sketch_count_outlines(const Sketch *sketch);
MattingPlane *sketch_outline(const Sketch *sketch, GError **error);
