/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "regions/islands.h"

#include "core/memory.h"

#include <math.h>

typedef struct {
    MattingPlane *mask;
    guint8 *seen;
    guint32 *region;
} Flood;

/* Lists the pixels joined to `start` in flood->region, and gives their number. */
static size_t fill_region(const Flood *flood, size_t start)
{
    const size_t width = flood->mask->width, n_pixels = width * flood->mask->height;
    const float *values = flood->mask->values;
    size_t count = 1;
    flood->region[0] = (guint32)start;
    flood->seen[start] = TRUE;
    for (size_t next = 0; next < count; next++) {
        const size_t i = flood->region[next], x = flood->region[next] % (guint32)width;
        const size_t around[] = {x ? i - 1 : i, x + 1 < width ? i + 1 : i,
                                 i >= width ? i - width : i, i + width < n_pixels ? i + width : i};
        for (size_t n = 0; n < G_N_ELEMENTS(around); n++)
            if (!flood->seen[around[n]] && values[around[n]] == values[start]) {
                flood->seen[around[n]] = TRUE;
                flood->region[count++] = (guint32)around[n];
            }
    }
    return count;
}

static gboolean is_marked(const Flood *flood, size_t count, const MattingTrimap *hints,
                          MattingMark mark)
{
    for (size_t i = 0; hints && i < count; i++)
        if (hints->marks[flood->region[i]] == mark)
            return TRUE;
    return FALSE;
}

static float weight_of(const Flood *flood, size_t count, const MattingPlane *evidence)
{
    if (!evidence)
        return (float)count;
    float weight = 0;
    for (size_t i = 0; i < count; i++)
        weight += evidence->values[flood->region[i]] * evidence->values[flood->region[i]];
    return weight;
}

gboolean matting_remove_islands(MattingPlane *mask, MattingIslands islands, GError **error)
{
    const size_t n_pixels = mask->width * mask->height;
    g_autofree guint8 *seen = matting_new0(guint8, n_pixels, error);
    g_autofree guint32 *region = matting_new(guint32, n_pixels, error);
    if (!seen || !region)
        return FALSE;
    const Flood flood = {mask, seen, region};

    const float value = islands.value;
    float largest = 0;
    for (size_t i = 0; i < n_pixels; i++) {
        const size_t count = !seen[i] && mask->values[i] == 1 ? fill_region(&flood, i) : 0;
        largest = fmaxf(largest, weight_of(&flood, count, islands.evidence));
    }
    memset(seen, FALSE, n_pixels);
    const MattingMark mark = value == 1 ? MATTING_FOREGROUND : MATTING_BACKGROUND;
    for (size_t i = 0; i < n_pixels; i++) {
        const size_t count = !seen[i] && mask->values[i] == value ? fill_region(&flood, i) : 0;
        if (weight_of(&flood, count, islands.evidence) < islands.share * largest &&
            !is_marked(&flood, count, islands.hints, mark))
            for (size_t k = 0; k < count; k++)
                mask->values[region[k]] = 1 - value;
    }
    return TRUE;
}
