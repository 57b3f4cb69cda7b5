/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An image's layers and channels, and the notes that the plug-in leaves on them. */
#pragma once

#include <libgimp/gimp.h>

/* The ids of the layers from the top down, each group before its members, then the channels. */
GArray *items_list(gint32 image);

/* A note is text in a parasite, and is saved with the image. */
void item_set_note(gint32 item, const char *name, const char *text);
/* NULL if there is none. Free it with g_free(). */
char *item_get_note(gint32 item, const char *name);

/* A note that names the layer which the item was made for. NO_ITEM if either is gone. */
void item_set_photo(gint32 item, const char *name, gint32 photo_layer);
gint32 item_get_photo(gint32 item, const char *name);
