/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/material.h"

Material *material_new(void)
{
    return g_atomic_rc_box_new0(Material);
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
    matting_trimap_free(material->paint);
}

void material_unref(Material *material)
{
    if (material)
        g_atomic_rc_box_release_full(material, material_clear);
}
