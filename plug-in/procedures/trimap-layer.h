/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Trimaps as layers: white, grey and black, half transparent so that the photo shows through. An
 * indexed image may lack those colours, and gets a channel instead. */
#pragma once

#include "procedures/photo.h"

/* It is in no image until trimap_layer_insert(). */
ItemId trimap_layer_new(const Photo *photo, const MattingTrimap *trimap, const char *name);
void trimap_layer_insert(const Photo *photo, ItemId hints);

/* Adds one from the selection, else from the photo's mask, as one undo step. NO_ITEM on failure. */
ItemId trimap_layer_add(Photo *photo, const MattingOptions *options, GError **error);
