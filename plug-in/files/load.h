/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Picture files into images. */
#pragma once

#include "host/ids.h"

/* What the file shows, as the one layer of a new image without undo, upright and not indexed; or
 * NO_ITEM. `orientation` is set to what EXIF says of the stored pixels, from 1 to 8. */
ItemId load_picture(const char *path, int *orientation, GError **error);
