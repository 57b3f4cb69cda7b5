/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Trimaps as layers: white, grey and black, half transparent so that the photo shows through. An
 * indexed image may lack those colours, and gets a channel instead. */
#pragma once

#include "photo.h"

/* It is in no image until hints_layer_insert(). */
gint32 hints_layer_new(const Photo *photo, const MattingTrimap *trimap, const char *name);
void hints_layer_insert(const Photo *photo, gint32 hints);

/* Kept hints hold the strokes of the dialog until its next visit. Each photo has at most one. */

gint32 hints_layer_new_kept(const Photo *photo, const MattingTrimap *trimap);
/* Inserts them, in place of the earlier ones. */
void hints_layer_keep(const Photo *photo, gint32 hints);
/* NO_ITEM if the photo has none. */
gint32 hints_layer_find_kept(const Photo *photo);
/* The layer for which they were kept; NO_ITEM if they are no kept hints, or it is gone. */
gint32 hints_layer_find_photo(gint32 hints);
