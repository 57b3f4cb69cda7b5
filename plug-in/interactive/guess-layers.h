/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Guessing, from thumbnails, what the user means to work with. */
#pragma once

#include "procedures/photo.h"

/* Whether a layer or channel looks like a trimap for the photo, or like scribbles. */
gboolean guess_is_hints(ItemId item, ItemId photo_layer);

/* The layer to cut out. Whoever has just painted hints has left those active, above the photo. */
ItemId guess_photo(ImageId image, ItemId active);

/* The active drawable if that looks like hints, else the kept hints, else the topmost layer that
 * looks like hints, else NO_ITEM. */
ItemId guess_hints(const Photo *photo, ItemId active);
/* Of a photo and its hints in either order, the one to take as active. NO_ITEM for other pairs. */
ItemId guess_active(ImageId image, ItemId one, ItemId other);
