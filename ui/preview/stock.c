/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/stock.h"

#include "methods.h"

Stock stock_new(const DialogReader *reader)
{
    return (Stock){
        reader, .views = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)material_unref)};
}

void stock_clear(Stock *stock)
{
    material_unref(stock->hints);
    g_hash_table_unref(stock->views);
}

static Material *draw_outline(const Sketch *sketch, GError **error)
{
    g_autoptr(Material) drawn = material_new();
    drawn->outline = sketch_outline(sketch, error);
    return drawn->outline ? g_steal_pointer(&drawn) : NULL;
}

static gboolean read_hints(Stock *stock, const DialogChoices *choices, Sketch *sketch,
                           GError **error)
{
    const guint outlines =
        matting_method_info(choices->options)->needs_hints ? sketch_count_outlines(sketch) : 0;
    gconstpointer origin = choices->hints;
    if (!origin && outlines)
        origin = sketch->strokes->pdata[outlines - 1];
    if (origin == stock->origin && (stock->hints || !origin))
        return TRUE;

    g_clear_pointer(&stock->hints, material_unref);
    stock->origin = origin;
    if (choices->hints)
        stock->hints = stock->reader->hints(choices->hints, stock->reader->data, error);
    else if (origin)
        stock->hints = draw_outline(sketch, error);
    if (!sketch_set_earlier(sketch, stock->hints ? stock->hints->paint : NULL, error)) {
        g_clear_pointer(&stock->hints, material_unref);
        return FALSE;
    }
    return stock->hints || !origin;
}

static gboolean read_views(Stock *stock, const GPtrArray *sources, GPtrArray *materials,
                           GError **error)
{
    for (guint i = 0; i < sources->len; i++) {
        Material *view = g_hash_table_lookup(stock->views, sources->pdata[i]);
        if (!view) {
            view = stock->reader->view(sources->pdata[i], stock->reader->data, error);
            if (!view)
                return FALSE;
            g_hash_table_insert(stock->views, sources->pdata[i], view);
        }
        g_ptr_array_add(materials, material_ref(view));
    }
    return TRUE;
}

static gboolean is_unused(gpointer source, G_GNUC_UNUSED gpointer material, gpointer data)
{
    const DialogChoices *choices = data;
    return !g_ptr_array_find(choices->frames, source, NULL) &&
           !g_ptr_array_find(choices->plates, source, NULL);
}

gboolean stock_supply(Stock *stock, const DialogChoices *choices, Sketch *sketch, Request *request,
                      GError **error)
{
    g_hash_table_foreach_remove(stock->views, is_unused, (gpointer)choices);
    if (!read_hints(stock, choices, sketch, error))
        return FALSE;
    request->hints = material_ref(stock->hints);
    request_add_strokes(request, sketch->earlier);
    request_add_strokes(request, sketch->strokes);
    return read_views(stock, choices->frames, request->frames, error) &&
           read_views(stock, choices->plates, request->plates, error);
}
