/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/sketch.h"

#include <string.h>

Sketch *sketch_new(size_t width, size_t height, GError **error)
{
    g_autoptr(Sketch) sketch = g_new0(Sketch, 1);
    sketch->strokes = strokes_new();
    sketch->undone = strokes_new();
    sketch->base = marks_new_blank(width, height, error);
    sketch->marks = sketch->base ? marks_new_blank(width, height, error) : NULL;
    return sketch->marks ? g_steal_pointer(&sketch) : NULL;
}

void sketch_free(Sketch *sketch)
{
    matting_trimap_free(sketch->base);
    matting_trimap_free(sketch->marks);
    g_ptr_array_unref(sketch->strokes);
    g_ptr_array_unref(sketch->undone);
    g_free(sketch);
}

void sketch_set_base(Sketch *sketch, MattingTrimap *base)
{
    matting_trimap_free(sketch->base);
    sketch->base = base;
    strokes_paint(sketch->strokes, sketch->marks, base, 1);
}

static void paint(Sketch *sketch, Stroke *stroke)
{
    g_ptr_array_add(sketch->strokes, stroke);
    stroke_paint(stroke, sketch->marks, sketch->base, 1);
}

void sketch_add(Sketch *sketch, Stroke *stroke)
{
    g_ptr_array_set_size(sketch->undone, 0);
    paint(sketch, stroke);
}

static Stroke *pop(GPtrArray *strokes)
{
    return g_ptr_array_steal_index(strokes, strokes->len - 1);
}

gboolean sketch_undo(Sketch *sketch)
{
    if (!sketch->strokes->len)
        return FALSE;
    g_ptr_array_add(sketch->undone, pop(sketch->strokes));
    strokes_paint(sketch->strokes, sketch->marks, sketch->base, 1);
    return TRUE;
}

gboolean sketch_redo(Sketch *sketch)
{
    if (!sketch->undone->len)
        return FALSE;
    paint(sketch, pop(sketch->undone));
    return TRUE;
}

gboolean sketch_has_mark(const Sketch *sketch, MattingMark mark)
{
    const MattingTrimap *marks = sketch->marks;
    return memchr(marks->marks, (int)mark, marks->width * marks->height) != NULL;
}
