/* SPDX-License-Identifier: GPL-3.0-or-later */
/* TIFF, through libtiff. Only the first page counts. */
#pragma once

#include "formats/format.h"

Flaw tiff_find_flaw(const char *path, Inspection *inspection);
/* In place. */
gboolean tiff_set_profile(const char *path, GBytes *profile);
