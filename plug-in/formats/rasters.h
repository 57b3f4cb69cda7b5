/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The simplest formats: a header, then rows that are plain or run-length coded. */
#pragma once

#include "formats/reader.h"

Flaw bmp_find_flaw(Reader file);
Flaw tga_find_flaw(Reader file);

/* PBM, PGM, PPM and PFM. */
gboolean pnm_is_one(const Reader *file);
Flaw pnm_find_flaw(Reader file);
