/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Guessing, from thumbnails, what the user means to work with. */
#pragma once

#include "photo.h"

/* Whether a layer or channel looks like a trimap for the photo, or like scribbles. */
gboolean guess_is_hints(gint32 item, gint32 photo_layer);

/* The layer to cut out. Whoever has just painted hints has left those active, above the photo. */
gint32 guess_photo(gint32 image, gint32 active);

/* The active drawable if that looks like hints, else the kept hints, else the topmost layer that
 * looks like hints, else NO_ITEM. */
gint32 guess_hints(const Photo *photo, gint32 active);
