/* SPDX-License-Identifier: GPL-3.0-or-later */
/* EXIF, XMP, IPTC and comments. */
#pragma once

#include "host/ids.h"

/* What a file says of how its pixels lie: from 1, which is upright, to 8. */
int metadata_orientation(const char *path);

/* Gives `to`, which may be `from` itself, what GIMP's preferences let be exported, and nothing that
 * shows the photo or describes its old file. Unless `is_wanted`, it gets nothing at all. */
void metadata_pass_on(ImageId from, ImageId to, gboolean is_wanted);
/* NULL if there is none. Free it with g_free(). */
char *metadata_comment(ImageId image);
