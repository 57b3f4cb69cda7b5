/* SPDX-License-Identifier: GPL-3.0-or-later */
/* PNG: a signature, then chunks of length, type, data and checksum, up to IEND. */
#pragma once

#include "formats/reader.h"

Flaw png_find_flaw(Reader file);
/* The file must be whole. */
GBytes *png_with_profile(Reader file, GBytes *profile);
