/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The part of a photo that is worth surveying. A small subject gets small patches. */
#pragma once

#include "matting.h"

/* The rectangle, and enough around it to learn the background from. */
MattingRect matting_part_around(MattingRect rect, const MattingImage *photo);

/* Whether the marks have white outside the part. */
gboolean matting_part_misses_white(MattingRect part, const MattingTrimap *marks);
