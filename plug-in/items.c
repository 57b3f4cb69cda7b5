/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "items.h"

#include "pixels.h"

#define PHOTO_NOTE "version=1 photo="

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

/* Tattoos, unlike ids, last from one session of GIMP to the next. */
void item_set_photo(gint32 item, const char *name, gint32 photo_layer)
{
    g_autofree char *text = g_strdup_printf(PHOTO_NOTE "%d", gimp_item_get_tattoo(photo_layer));
    item_set_note(item, name, text);
}

gint32 item_get_photo(gint32 item, const char *name)
{
    g_autofree char *text = item_get_note(item, name);
    if (!text || !g_str_has_prefix(text, PHOTO_NOTE))
        return NO_ITEM;
    const gint64 tattoo = g_ascii_strtoll(text + strlen(PHOTO_NOTE), NULL, 10);
    return gimp_image_get_layer_by_tattoo(gimp_item_get_image(item), (int)tattoo);
}
