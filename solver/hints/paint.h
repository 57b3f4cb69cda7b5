/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What one pixel of the hints says. */
#pragma once

#include "core/pixel.h"

/* Wide enough for off-white, off-black and JPEG, and still clear of a grey of 192. */
#define MATTING_PAINT_SLACK 0.1f

MATTING_INLINE gboolean matting_paint_is_opaque(MattingPixel paint)
{
    return paint.a >= 0.5f;
}

MATTING_INLINE float matting_paint_least(MattingPixel paint)
{
    return MIN(paint.r, MIN(paint.g, paint.b));
}

MATTING_INLINE float matting_paint_most(MattingPixel paint)
{
    return MAX(paint.r, MAX(paint.g, paint.b));
}

MATTING_INLINE float matting_paint_tone(MattingPixel paint)
{
    return (paint.r + paint.g + paint.b) / 3;
}

/* A tint may take one channel twice as far as the tone. NaN is unknown. */
MATTING_INLINE MattingMark matting_paint_mark(MattingPixel paint)
{
    const float tone = matting_paint_tone(paint);
    if (!matting_paint_is_opaque(paint))
        return MATTING_UNKNOWN;
    if (tone >= 1 - MATTING_PAINT_SLACK &&
        matting_paint_least(paint) >= 1 - 2 * MATTING_PAINT_SLACK)
        return MATTING_FOREGROUND;
    if (tone <= MATTING_PAINT_SLACK && matting_paint_most(paint) <= 2 * MATTING_PAINT_SLACK)
        return MATTING_BACKGROUND;
    return MATTING_UNKNOWN;
}

/* A step through so many pixels that meets enough of them for any share to show. It is odd, so as
 * not to keep to a few columns. */
MATTING_INLINE size_t matting_paint_sampling_step(size_t count)
{
    return count / 100000 | 1;
}

/* Whether the user has said that the paint is a shape, not strokes. */
MATTING_INLINE gboolean matting_kind_is_shape(MattingHintsKind kind)
{
    return kind == MATTING_HINTS_OUTLINE || kind == MATTING_HINTS_AROUND;
}

/* As an 8-bit file would hold it. */
MATTING_INLINE MattingPixel matting_paint_clip(MattingPixel pixel)
{
    return (MattingPixel){matting_clamp_unit(pixel.r), matting_clamp_unit(pixel.g),
                          matting_clamp_unit(pixel.b), pixel.a};
}

/* The largest difference in any channel. */
MATTING_INLINE float matting_paint_distance(MattingPixel one, MattingPixel other)
{
    const MattingPixel u = matting_paint_clip(one), v = matting_paint_clip(other);
    return matting_paint_most(
        (MattingPixel){fabsf(u.r - v.r), fabsf(u.g - v.g), fabsf(u.b - v.b), 0});
}
