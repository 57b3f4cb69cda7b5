/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "items.h"

GArray *items_list(gint32 image)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(gint32));
    int count = 0;
    g_autofree gint32 *layers = gimp_image_get_layers(image, &count);
    g_array_append_vals(items, layers, (guint)count);
    for (guint i = 0; i < items->len; i++) {
        const gint32 layer = g_array_index(items, gint32, i);
        if (gimp_item_is_group(layer)) {
            g_autofree gint32 *members = gimp_item_get_children(layer, &count);
            g_array_insert_vals(items, i + 1, members, (guint)count);
        }
    }
    g_autofree gint32 *channels = gimp_image_get_channels(image, &count);
    return g_array_append_vals(items, channels, (guint)count);
}

void item_set_note(gint32 item, const char *name, const char *text)
{
    GimpParasite *parasite =
        gimp_parasite_new(name, GIMP_PARASITE_PERSISTENT, (guint32)strlen(text) + 1, text);
    gimp_item_attach_parasite(item, parasite);
    gimp_parasite_free(parasite);
}

char *item_get_note(gint32 item, const char *name)
{
    GimpParasite *parasite = gimp_item_get_parasite(item, name);
    char *text = parasite ? g_strndup(parasite->data, parasite->size) : NULL;
    gimp_parasite_free(parasite);
    return text;
}
