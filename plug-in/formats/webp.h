/* SPDX-License-Identifier: GPL-3.0-or-later */
/* WebP. GIMP's loader refuses damaged data by itself, but gives no reason. */
#pragma once

#include "formats/reader.h"

Flaw webp_find_flaw(Reader file, Inspection *inspection);
/* NULL on failure. */
GBytes *webp_with_profile(Reader file, GBytes *profile);
