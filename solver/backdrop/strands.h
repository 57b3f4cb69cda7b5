/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Opaque parts that are too thin to keep any foreground in the trimap: wool, wire and stems. */
#pragma once

#include "backdrop/screen-model.h"

/* Marks their middles as foreground. They are at most `width` pixels wide. */
gboolean matting_screen_mark_strands(const MattingScreen *screen, const MattingImage *linear,
                                     float width, MattingTrimap *trimap, GError **error);
