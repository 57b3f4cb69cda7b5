/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Images into picture files. */
#pragma once

#include "common/output-file.h"
#include "host/ids.h"

/* Fails early where save_picture() is sure to. */
gboolean save_check_place(const char *path, GError **error);

/* Writes the layer, or for FORMAT_XCF its whole image, in the folder `scratch`, which it makes and
 * removes, and then renames it. So `path` never holds half a file. */
gboolean save_picture(ItemId layer, Format format, const char *path, const char *scratch,
                      GError **error);
