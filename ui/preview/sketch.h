/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The hints as the user sees them: those that the dialog started from, and strokes to undo. */
#pragma once

#include "preview/stroke.h"

typedef struct {
    MattingTrimap *base, *marks; /* without the strokes, and with them */
    GPtrArray *strokes, *undone;
} Sketch;

/* It starts blank. */
Sketch *sketch_new(size_t width, size_t height, GError **error);
void sketch_free(Sketch *sketch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sketch, sketch_free)

/* Each takes over what it is given. The strokes stay when the base changes. */
void sketch_set_base(Sketch *sketch, MattingTrimap *base);
void sketch_add(Sketch *sketch, Stroke *stroke);

/* FALSE if there was nothing to do. */
gboolean sketch_undo(Sketch *sketch);
gboolean sketch_redo(Sketch *sketch);

gboolean sketch_has_mark(const Sketch *sketch, MattingMark mark);
