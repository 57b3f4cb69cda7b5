/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP loads what there is of a truncated picture, pads it, and reports success. */
#pragma once

#include <glib.h>

/* Whether a PNG, JPEG, TIFF, GIF, BMP or PNM file ends too soon. FALSE for other formats. */
gboolean file_is_truncated(const guint8 *bytes, size_t size);
