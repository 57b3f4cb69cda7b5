/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A mask that the dialog makes remembers how it was made, so that what the user paints on it
 * afterwards can be told apart. */
#pragma once

#include "procedures/photo.h"

/* `packed` is the matte before any retouching, from pack_plane(). It may be NULL. The mask is
 * in no image yet. */
void made_mask_remember(ItemId mask, const char *packed);
/* The retouching of the layer's mask, or NULL if it has none. */
gboolean made_mask_read_retouching(ItemId layer, MattingPlane **retouching, GError **error);
