/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIF. Only the first frame counts. */
#pragma once

#include "formats/reader.h"

Flaw gif_find_flaw(Reader file);
