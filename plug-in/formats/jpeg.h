/* SPDX-License-Identifier: GPL-3.0-or-later */
/* JPEG, through libjpeg. It has no checksum, so only damage that derails the decoder shows. */
#pragma once

#include "formats/reader.h"

Flaw jpeg_find_flaw(Reader file, Inspection *inspection);

/* `profile` is NULL where any will do. */
gboolean jpeg_needs_amending(Reader file, GBytes *profile);
/* The same picture without further loss, Huffman-coded and with the profile. NULL on failure. */
GBytes *jpeg_amended(Reader file, GBytes *profile);
