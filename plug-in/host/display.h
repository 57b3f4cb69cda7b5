/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How GIMP shows an image, for a preview that looks the same. */
#pragma once

#include "host/pixels.h"

#include <glib-object.h>

/* Objects that only the dialog's widgets read: the space's profile, and the preferences for colour
 * management. The caller owns both. */
GObject *display_profile(ColourSpace *space);
GObject *display_colour_preferences(void);

/* What the image would show of the layers under `layer`. */
MattingImage *display_read_below(ItemId layer, Area area, ColourSpace *space, GError **error);
