/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's savers. */
#pragma once

#include "formats/format.h"
#include "host/ids.h"

enum {
    QUALITY_LOSSLESS = 0,
    PNG_FAST_COMPRESSION = 4, /* of 9, which takes several times as long */
    WEBP_LOSSLESS_EFFORT = 90,
};

typedef struct {
    Format format;
    int quality;           /* from 1 to 100, and only for JPEG and WebP */
    gboolean has_metadata; /* without it, the saver is to add none of its own */
} Saving;

/* Writes the layer, which is its image's only one, or for FORMAT_XCF the whole image. The file may
 * lack its profile, or its end. The error is GIMP's own text. */
gboolean host_save(ItemId layer, Saving saving, const char *absolute_path, GError **error);
