/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP pads a damaged picture and reports success, and its savers can miss a failed write. So the
 * plug-in looks at each file itself. Bytes after a picture's end are no damage. */
#pragma once

#include "formats/format.h"

/* Goes by the content. TGA has no signature, so it goes by the name. */
gboolean inspect_file(const char *path, Inspection *inspection, GError **error);

/* Makes up for what GIMP's preferences and saved defaults did to a file that it has just saved:
 * it gets that ICC profile, unless that is NULL, and a JPEG gets the coding that all programs read.
 */
gboolean amend_file(const char *path, Format format, GBytes *profile);
