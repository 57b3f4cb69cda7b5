/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A stroke helps in the middle of a broad region that is in doubt. A soft edge is in doubt too, but
 * it is thin, and a blur takes it away. */
#include "preview/guidance.h"

#include "core/shrink.h"
#include "regions/blur.h"
#include "regions/distance.h"

enum {
    MAP_PIXELS = 40000,
    MOST_PLACES = 5,
};

/* In the map's pixels. */
static const float BREADTH = 3, RADIUS = 6, SPACING = 30;
static const float LEAST_NEED = 0.5f;

typedef struct {
    MattingPlane *need;
    size_t factor;
} Map;

static float value_at(const MattingPlane *plane, const MattingPlane *map, size_t i)
{
    const size_t x = (2 * (i % map->width) + 1) * plane->width / (2 * map->width);
    const size_t y = (2 * (i / map->width) + 1) * plane->height / (2 * map->height);
    return plane->values[y * plane->width + x];
}

/* Before there is a matte: the patches that some guide sets apart from the rest. */
static void add_guide(const MattingPlane *guide, MattingPlane *need)
{
    const size_t count = need->width * need->height;
    float mean = 0;
    for (size_t i = 0; i < count; i++)
        mean += value_at(guide, need, i) / (float)count;
    for (size_t i = 0; i < count; i++)
        need->values[i] = fmaxf(need->values[i], 2 * fabsf(value_at(guide, need, i) - mean));
}

static void add_doubt(const MattingLocation *location, Map map)
{
    const MattingRect part = location->part;
    const MattingPlane *doubt = location->doubt;
    for (size_t y = 0; y < part.height; y += map.factor)
        for (size_t x = 0; x < part.width; x += map.factor) {
            float *need = &map.need->values[(part.y + y) / map.factor * map.need->width +
                                            (part.x + x) / map.factor];
            *need = fmaxf(*need, doubt->values[y * doubt->height / part.height * doubt->width +
                                               x * doubt->width / part.width]);
        }
}

static void gather(Evidence evidence, Map map)
{
    MattingPlane *need = map.need;
    for (size_t i = 0; evidence.alpha && i < need->width * need->height; i++) {
        const float alpha = value_at(evidence.alpha, need, i);
        need->values[i] = 4 * alpha * (1 - alpha);
    }
    if (evidence.location && evidence.location->doubt)
        add_doubt(evidence.location, map);
    for (guint i = 0; !evidence.alpha && evidence.guides && i < evidence.guides->len; i++)
        add_guide(evidence.guides->pdata[i], need);
}

static gboolean spare_strokes(Map map, const MattingTrimap *paint)
{
    g_autoptr(MattingTrimap) small = matting_trimap_shrink(paint, map.factor, NULL);
    g_autoptr(MattingPlane) distance =
        small ? matting_distance_out_of(small, MATTING_UNKNOWN, 2 * RADIUS, NULL) : NULL;
    for (size_t i = 0; distance && i < distance->width * distance->height; i++)
        map.need->values[i] *= distance->values[i] / (2 * RADIUS);
    return distance != NULL;
}

static gboolean take_peak(Map map, GArray *places)
{
    const size_t width = map.need->width, count = width * map.need->height;
    float *need = map.need->values;
    size_t peak = 0;
    for (size_t i = 0; i < count; i++)
        peak = need[i] > need[peak] ? i : peak;
    if (need[peak] < LEAST_NEED)
        return FALSE;

    const size_t column = peak % width, row = peak / width;
    for (size_t y = 0; y < map.need->height; y++)
        for (size_t x = 0; x < width; x++)
            if (hypotf((float)x - (float)column, (float)y - (float)row) < SPACING)
                need[y * width + x] = 0;
    const double scale = (double)map.factor;
    const Dab place = {{((double)column + 0.5) * scale, ((double)row + 0.5) * scale},
                       RADIUS * scale};
    g_array_append_val(places, place);
    return TRUE;
}

GArray *guidance_find(Evidence evidence, const MattingTrimap *paint)
{
    GArray *places = g_array_new(FALSE, FALSE, sizeof(Dab));
    const size_t factor = matting_shrink_factor(paint->width * paint->height, MAP_PIXELS);
    g_autoptr(MattingPlane) need = matting_plane_new(
        matting_divide_up(paint->width, factor), matting_divide_up(paint->height, factor), NULL);
    const Map map = {need, factor};
    if (!need)
        return places;
    gather(evidence, map);
    gboolean has_more = matting_plane_blur(need, BREADTH, NULL) && spare_strokes(map, paint);
    while (has_more && places->len < MOST_PLACES)
        has_more = take_peak(map, places);
    return places;
}
