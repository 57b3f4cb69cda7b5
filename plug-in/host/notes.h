/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The notes that the plug-in leaves on items: text in a parasite, which is saved with the image. */
#pragma once

#include "host/ids.h"

void item_set_note(ItemId item, const char *name, const char *text);
/* NULL if there is none. Free it with g_free(). */
char *item_get_note(ItemId item, const char *name);

/* A note that names the layer which the item was made for. NO_ITEM if either is gone. */
void item_set_photo(ItemId item, const char *name, ItemId photo_layer);
ItemId item_get_photo(ItemId item, const char *name);
