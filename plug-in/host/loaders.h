/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's loaders, and what they get wrong. */
#pragma once

#include "formats/format.h"
#include "host/ids.h"

/* An image without undo or selection, not indexed, and upright whatever the user's preferences say.
 * `orientation` is set to the file's own, from 1 to 8. The error is GIMP's own text, if it has any.
 */
ImageId host_load(const char *absolute_path, Format format, int *orientation, GError **error);

/* Leaves only what is part of the picture: no channels over it, and no masks shown instead of it.
 */
void image_hide_overlays(ImageId image);
/* The colours of transparent pixels come to light. */
void layer_drop_alpha(ItemId layer);
