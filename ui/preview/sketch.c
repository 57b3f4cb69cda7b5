/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/sketch.h"

#include "preview/areas.h"

#include <string.h>

Sketch *sketch_new(size_t width, size_t height, GError **error)
{
    g_autoptr(Sketch) sketch = g_new(Sketch, 1);
    *sketch = (Sketch){strokes_new(), strokes_new(), strokes_new(),
                       .paint = marks_new_filled(width, height, UNPAINTED, error),
                       .touched = matting_trimap_new(width, height, error)};
    return sketch->paint && sketch->touched ? g_steal_pointer(&sketch) : NULL;
}

void sketch_free(Sketch *sketch)
{
    matting_trimap_free(sketch->paint);
    matting_trimap_free(sketch->touched);
    g_ptr_array_unref(sketch->earlier);
    g_ptr_array_unref(sketch->strokes);
    g_ptr_array_unref(sketch->undone);
    g_free(sketch);
}

static void draw(Sketch *sketch, const Stroke *stroke)
{
    if (stroke->is_outline)
        return;
    stroke_draw(stroke, brush_ink(stroke->brush), sketch->paint, 1);
    stroke_draw(stroke, MATTING_FOREGROUND, sketch->touched, 1);
}

static void redraw(Sketch *sketch)
{
    const size_t count = sketch->paint->width * sketch->paint->height;
    memset(sketch->paint->marks, UNPAINTED, count);
    memset(sketch->touched->marks, MATTING_BACKGROUND, count);
    strokes_paint(sketch->earlier, sketch->paint, 1);
    for (guint i = 0; i < sketch->strokes->len; i++)
        draw(sketch, sketch->strokes->pdata[i]);
}

gboolean sketch_set_earlier(Sketch *sketch, const MattingTrimap *paint, GError **error)
{
    /* On a small copy the later ones spread over the earlier. */
    static const Brush brushes[] = {BRUSH_UNKNOWN, BRUSH_BACKGROUND, BRUSH_SUBJECT};
    if (!paint && !sketch->earlier->len)
        return TRUE;
    g_autoptr(GPtrArray) earlier = strokes_new();
    for (size_t i = 0; paint && i < G_N_ELEMENTS(brushes); i++) {
        g_autoptr(Stroke) area = area_of_ink(paint, brushes[i], error);
        if (!area)
            return FALSE;
        if (area->parts->len)
            g_ptr_array_add(earlier, g_steal_pointer(&area));
    }
    g_ptr_array_unref(sketch->earlier);
    sketch->earlier = g_steal_pointer(&earlier);
    redraw(sketch);
    return TRUE;
}

static void push(Sketch *sketch, Stroke *stroke)
{
    g_ptr_array_add(sketch->strokes, stroke);
    draw(sketch, stroke);
}

void sketch_add(Sketch *sketch, Stroke *stroke)
{
    g_ptr_array_set_size(sketch->undone, 0);
    push(sketch, stroke);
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
    redraw(sketch);
    return TRUE;
}

gboolean sketch_redo(Sketch *sketch)
{
    if (!sketch->undone->len)
        return FALSE;
    push(sketch, pop(sketch->undone));
    return TRUE;
}

gboolean sketch_has_mark(const Sketch *sketch, MattingMark mark)
{
    const MattingTrimap *paint = sketch->paint;
    return memchr(paint->marks, (int)mark, paint->width * paint->height) != NULL;
}

guint sketch_count_outlines(const Sketch *sketch)
{
    guint count = 0;
    while (count < sketch->strokes->len &&
           ((const Stroke *)sketch->strokes->pdata[count])->is_outline)
        count++;
    return count;
}

MattingPlane *sketch_outline(const Sketch *sketch, GError **error)
{
    const size_t width = sketch->paint->width, height = sketch->paint->height;
    g_autoptr(MattingTrimap) inside = matting_trimap_new(width, height, error);
    MattingPlane *outline = inside ? matting_plane_new(width, height, error) : NULL;
    if (!outline)
        return NULL;
    for (guint i = sketch_count_outlines(sketch); i-- > 0;)
        stroke_draw(sketch->strokes->pdata[i], 1, inside, 1);
#pragma omp parallel for
    for (size_t i = 0; i < width * height; i++)
        outline->values[i] = inside->marks[i];
    return outline;
}
