/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A trimap from Vlahos's equation. */
#pragma once

#include "backdrop/screen-model.h"

/* Vlahos's α for a colour over that much screen. It is exact for a grey subject, and too high,
 * even above 1, for a colourful one. */
MATTING_INLINE float matting_screen_vlahos(const MattingScreen *screen, Float4 colour, Float4 mean)
{
    return 1 - matting_screen_key(screen, colour) / MAX(matting_screen_key(screen, mean), 1e-3f);
}

/* `hints`, which may be NULL, override it. */
MattingTrimap *matting_screen_trimap(const MattingScreen *screen, const MattingImage *linear,
                                     const MattingTrimap *hints, GError **error);
