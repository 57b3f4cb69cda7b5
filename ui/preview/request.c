/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/request.h"

Request *request_new(Task task, const MattingOptions *options)
{
    Request *request = g_new(Request, 1);
    *request = (Request){
        .task = task,
        .options = matting_options_copy(options),
        .strokes = strokes_new(),
        .frames = g_ptr_array_new_with_free_func((GDestroyNotify)material_unref),
        .plates = g_ptr_array_new_with_free_func((GDestroyNotify)material_unref),
    };
    return request;
}

void request_add_strokes(Request *request, const GPtrArray *strokes)
{
    for (guint i = 0; i < strokes->len; i++)
        g_ptr_array_add(request->strokes, stroke_ref(strokes->pdata[i]));
}

void request_free(Request *request)
{
    if (!request)
        return;
    matting_options_free(request->options);
    material_unref(request->hints);
    g_ptr_array_unref(request->strokes);
    g_ptr_array_unref(request->frames);
    g_ptr_array_unref(request->plates);
    matte_unref(request->solved);
    g_free(request);
}
