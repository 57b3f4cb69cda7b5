/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pictures of one byte a pixel, as text for a parasite: "WIDTHxHEIGHT:", then the bytes deflated
 * in the zlib format, in base64. A MattingTrimap holds the bytes, whatever they mean. */
#pragma once

#include "matting.h"

/* Each gives NULL when memory is short. Free text with g_free(). */
char *pack(const MattingTrimap *bytes);
/* In 256 levels. */
char *pack_plane(const MattingPlane *plane);

/* NULL also if the text is NULL, damaged, or of another size. */
MattingTrimap *unpack(const char *text, size_t width, size_t height);
MattingPlane *unpack_plane(const char *text, size_t width, size_t height);
