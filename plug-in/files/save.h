/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Images into picture files. */
#pragma once

#include "common/output-file.h"
#include "host/savers.h"

typedef struct {
    const char *path;
    const char *scratch; /* a name from output_file_scratch_folder() */
    Saving saving;
} Destination;

/* Fails early where save_picture() is sure to. */
gboolean save_check_place(const char *path, GError **error);

/* Writes the layer, or for FORMAT_XCF its whole image, in the scratch folder, which it makes and
 * removes. Only a file that has proved whole is renamed, so an older one outlives any failure. */
gboolean save_picture(ItemId layer, Destination destination, GError **error);
