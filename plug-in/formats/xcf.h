/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's own files, as its devel-docs/xcf.txt describes them. */
#pragma once

#include "formats/reader.h"

Flaw xcf_find_flaw(Reader file);
