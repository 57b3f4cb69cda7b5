/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Photoshop's files: a header, three sections that state their lengths, and the merged picture. */
#pragma once

#include "formats/reader.h"

Flaw psd_find_flaw(Reader file);
