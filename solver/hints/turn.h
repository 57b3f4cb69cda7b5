/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Hints for a photo that EXIF turns. They may have been drawn on its stored pixels. */
#pragma once

#include "matting.h"

/* Does to the stored pixels what an EXIF orientation, from 1 to 8, asks for. */
MattingImage *matting_image_turn(const MattingImage *stored, int orientation, GError **error);

typedef struct {
    gboolean needs_turning;
    gboolean is_doubtful; /* both ways suit the photo about as well */
} MattingTurn;

/* Which way the paint suits the upright photo: by their shapes, or else by its edges and colours.
 */
gboolean matting_paint_choose_turn(const MattingImage *photo, const MattingImage *paint,
                                   int orientation, MattingTurn *turn, GError **error);
