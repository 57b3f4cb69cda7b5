/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/request.h"

Material *material_new(Material contents)
{
    return contents.image || contents.outline ? g_atomic_rc_box_dup(sizeof contents, &contents)
                                              : NULL;
}

Material *material_ref(Material *material)
{
    return material ? g_atomic_rc_box_acquire(material) : NULL;
}

static void material_clear(gpointer data)
{
    Material *material = data;
    matting_image_free(material->image);
    matting_plane_free(material->outline);
}

void material_unref(Material *material)
{
    if (material)
        g_atomic_rc_box_release_full(material, material_clear);
}

Request *request_new(const MattingOptions *options, const GPtrArray *strokes)
{
    Request *request = g_new(Request, 1);
    *request = (Request){
        .options = matting_options_copy(options),
        .strokes = strokes_new(),
        .frames = g_ptr_array_new_with_free_func((GDestroyNotify)material_unref),
        .plates = g_ptr_array_new_with_free_func((GDestroyNotify)material_unref),
    };
    for (guint i = 0; strokes && i < strokes->len; i++)
        g_ptr_array_add(request->strokes, stroke_ref(strokes->pdata[i]));
    return request;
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
    g_free(request);
}
