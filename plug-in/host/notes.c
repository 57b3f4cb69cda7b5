/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/notes.h"

#include "host/failure.h"
#include "host/version.h"

#define PHOTO_NOTE "version=1 photo="

void item_set_note(ItemId item, const char *name, const char *text)
{
    GimpParasite *parasite =
        gimp_parasite_new(name, GIMP_PARASITE_PERSISTENT, (guint32)strlen(text) + 1, text);
    checked(gimp_item_attach_parasite(as_item(item), parasite));
    gimp_parasite_free(parasite);
}

char *item_get_note(ItemId item, const char *name)
{
    GimpParasite *parasite = gimp_item_get_parasite(as_item(item), name);
    char *text = parasite ? g_strndup(parasite->data, parasite->size) : NULL;
    gimp_parasite_free(parasite);
    return text;
}

/* Tattoos, unlike ids, last from one session of GIMP to the next. */
void item_set_photo(ItemId item, const char *name, ItemId photo_layer)
{
    g_autofree char *text =
        g_strdup_printf(PHOTO_NOTE "%d", (int)gimp_item_get_tattoo(as_item(photo_layer)));
    item_set_note(item, name, text);
}

ItemId item_get_photo(ItemId item, const char *name)
{
    g_autofree char *text = item_get_note(item, name);
    if (!text || !g_str_has_prefix(text, PHOTO_NOTE))
        return NO_ITEM;
    const gint64 tattoo = g_ascii_strtoll(text + strlen(PHOTO_NOTE), NULL, 10);
    return item_id(
        gimp_image_get_layer_by_tattoo(gimp_item_get_image(as_item(item)), (Tattoo)tattoo));
}
