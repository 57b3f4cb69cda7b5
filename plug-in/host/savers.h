/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's savers. */
#pragma once

#include "common/output-file.h"
#include "host/ids.h"

/* Writes the layer, or for FORMAT_XCF its whole image, which may be changed on the way. The error
 * is GIMP's own text. */
gboolean host_save(ItemId layer, Format format, const char *absolute_path, GError **error);
