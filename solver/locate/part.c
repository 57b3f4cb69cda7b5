/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "locate/part.h"

#include <math.h>
#include <string.h>

static const double MARGIN = 0.2; /* of the root of the rectangle's area */
static const double LEAST_MARGIN = 8;

MattingRect matting_part_around(MattingRect rect, const MattingImage *photo)
{
    const size_t margin =
        (size_t)MAX(MARGIN * sqrt((double)(rect.width * rect.height)), LEAST_MARGIN);
    const size_t left = rect.x - MIN(rect.x, margin), top = rect.y - MIN(rect.y, margin);
    return (MattingRect){left, top, MIN(rect.x + rect.width + margin, photo->width) - left,
                         MIN(rect.y + rect.height + margin, photo->height) - top};
}

gboolean matting_part_misses_white(MattingRect part, const MattingTrimap *marks)
{
    for (size_t y = 0; y < marks->height; y++) {
        const guint8 *row = marks->marks + y * marks->width;
        const size_t right = y >= part.y && y < part.y + part.height ? part.x + part.width : part.x;
        if (memchr(row, MATTING_FOREGROUND, part.x) ||
            memchr(row + right, MATTING_FOREGROUND, marks->width - right))
            return TRUE;
    }
    return FALSE;
}
