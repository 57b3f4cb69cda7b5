/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's savers. */
#pragma once

#include "formats/format.h"
#include "host/ids.h"

enum {
    QUALITY_LOSSLESS = 0
};

/* Writes the layer, or for FORMAT_XCF its whole image. `quality` is from 1 to 100, and only for
 * JPEG and WebP. The file may lack its profile, or its end. The error is GIMP's own text. */
gboolean host_save(ItemId layer, Format format, int quality, const char *absolute_path,
                   GError **error);
