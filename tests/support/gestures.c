/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/gestures.h"

#include "core/copy.h"
#include "hints/scale.h"
#include "locate/lasso.h"
#include "regions/blur.h"
#include "regions/distance.h"
#include "regions/pieces.h"
#include "support/scene.h"

#include <string.h>

static const float BRUSH = 0.004f, STROKE = 0.15f, SHORT_STROKE = 0.04f; /* halves */

static float size_of(const MattingPlane *plane)
{
    return sqrtf((float)(plane->width * plane->height));
}

MattingTrimap *gesture_blank(size_t width, size_t height)
{
    MattingTrimap *marks = matting_trimap_new(width, height, NULL);
    memset(marks->marks, MATTING_UNKNOWN, width * height);
    return marks;
}

void gesture_line(MattingTrimap *marks, const float from[2], const float to[2], float radius,
                  MattingMark mark)
{
    const float dx = to[0] - from[0], dy = to[1] - from[1];
    const size_t right = MIN((size_t)(MAX(from[0], to[0]) + radius) + 1, marks->width);
    const size_t bottom = MIN((size_t)(MAX(from[1], to[1]) + radius) + 1, marks->height);
    for (size_t y = (size_t)MAX(MIN(from[1], to[1]) - radius, 0); y < bottom; y++)
        for (size_t x = (size_t)MAX(MIN(from[0], to[0]) - radius, 0); x < right; x++) {
            const float u = (float)x - from[0], v = (float)y - from[1];
            const float along = CLAMP((u * dx + v * dy) / (dx * dx + dy * dy + 1e-6f), 0, 1);
            if (hypotf(u - along * dx, v - along * dy) <= radius)
                marks->marks[y * marks->width + x] = (guint8)mark;
        }
}

/* Where a stroke may go: at least `clearance` deep, and `reach` to each side of its middle. */
typedef struct {
    const MattingPlane *depths;
    float clearance, reach, radius;
} Room;

static float walk(Room room, size_t start, float angle, float end[2])
{
    const size_t width = room.depths->width, row = start / width;
    float length = 0;
    end[0] = (float)(start % width);
    end[1] = (float)row;
    while (length < room.reach) {
        const float x = end[0] + cosf(angle), y = end[1] + sinf(angle);
        if (x < 0 || y < 0 || x > (float)width - 1 || y > (float)room.depths->height - 1 ||
            room.depths->values[lroundf(y) * (long)width + lroundf(x)] < room.clearance)
            break;
        end[0] = x;
        end[1] = y;
        length++;
    }
    return length;
}

/* In the longest of that many directions. */
static void draw_stroke(MattingTrimap *marks, Room room, size_t middle, size_t directions,
                        MattingMark mark)
{
    float best[2][2] = {0}, longest = -1;
    for (size_t i = 0; i < directions; i++) {
        const float angle = (float)G_PI * (float)i / (float)directions;
        float ends[2][2];
        const float length =
            walk(room, middle, angle, ends[0]) + walk(room, middle, angle + (float)G_PI, ends[1]);
        if (length > longest)
            memcpy(best, ends, sizeof best);
        longest = MAX(longest, length);
    }
    gesture_line(marks, best[0], best[1], room.radius, mark);
}

static size_t deepest_pixel(const MattingPlane *depths)
{
    size_t deepest = 0;
    for (size_t i = 0; i < depths->width * depths->height; i++)
        deepest = depths->values[i] > depths->values[deepest] ? i : deepest;
    return deepest;
}

MattingTrimap *gesture_strokes(const MattingPlane *truth, size_t a_side, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(MattingTrimap) sides = matting_plane_threshold(truth, 0.5f, NULL);
    for (size_t i = 0; i < truth->width * truth->height; i++)
        if (fabsf(truth->values[i] - 0.5f) < 0.47f)
            sides->marks[i] = MATTING_UNKNOWN;
    MattingTrimap *marks = gesture_blank(truth->width, truth->height);
    const float size = size_of(truth);
    const gint32 count = (gint32)(truth->width * truth->height);
    for (size_t side = 0; side < 2; side++) {
        const MattingMark mark = side ? MATTING_FOREGROUND : MATTING_BACKGROUND;
        g_autoptr(MattingPlane) depths = matting_distance_out_of(sides, mark, size / 10, NULL);
        const float clearance = MIN(size * (float)g_rand_double_range(random, 0.015, 0.04),
                                    depths->values[deepest_pixel(depths)] / 2);
        const Room room = {depths, clearance, STROKE * size, BRUSH * size};
        for (size_t drawn = 0; drawn < a_side;) {
            const size_t middle = (size_t)g_rand_int_range(random, 0, count);
            if (depths->values[middle] < clearance)
                continue;
            draw_stroke(marks, room, middle, (size_t)g_rand_int_range(random, 1, 5), mark);
            drawn++;
        }
    }
    return marks;
}

MattingPlane *gesture_lasso(const MattingPlane *truth, float nearest, float furthest, guint32 seed)
{
    const float size = size_of(truth), wavelength = size / 3;
    const float limit = size * MAX(fabsf(nearest), fabsf(furthest)) + 2;
    g_autoptr(MattingTrimap) sides = matting_plane_threshold(truth, 0.5f, NULL);
    g_autoptr(MattingPlane) in = matting_distance_to(sides, MATTING_BACKGROUND, limit, NULL);
    MattingPlane *lasso = matting_distance_to(sides, MATTING_FOREGROUND, limit, NULL);
#pragma omp parallel for
    for (size_t y = 0; y < truth->height; y++)
        for (size_t x = 0, i = y * truth->width; x < truth->width; x++, i++) {
            const float distance = (lasso->values[i] - in->values[i]) / size;
            float share = 0;
            if (distance > nearest && distance < furthest)
                share = 2 * scene_noise((float)x / wavelength, (float)y / wavelength, seed) - 0.5f;
            lasso->values[i] = distance <= nearest + (furthest - nearest) * CLAMP(share, 0, 1);
        }
    return lasso;
}

MattingPlane *gesture_loop(const MattingPlane *truth, float nearest, float furthest, guint32 seed)
{
    g_autoptr(MattingPlane) bridged = matting_plane_copy(truth, NULL);
    matting_plane_blur(bridged, 0.07f * size_of(truth), NULL);
    for (size_t i = 0; i < truth->width * truth->height; i++)
        bridged->values[i] = bridged->values[i] > 0.3f || truth->values[i] > 0.5f;
    return gesture_lasso(bridged, nearest, furthest, seed);
}

/* Clears what lies more than `margin` pixels beyond the subject in one direction. */
static void trim(MattingPlane *outline, const MattingPlane *truth, float angle, float margin)
{
    const float across = cosf(angle), down = sinf(angle);
    float reach = -INFINITY;
    for (size_t y = 0, i = 0; y < truth->height; y++)
        for (size_t x = 0; x < truth->width; x++, i++)
            if (truth->values[i] > 0.5f)
                reach = MAX(reach, across * (float)x + down * (float)y);
    for (size_t y = 0, i = 0; y < truth->height; y++)
        for (size_t x = 0; x < truth->width; x++, i++)
            if (across * (float)x + down * (float)y > reach + margin)
                outline->values[i] = 0;
}

MattingPlane *gesture_polygon(const MattingPlane *truth, size_t sides, float nearest,
                              float furthest, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    MattingPlane *polygon = matting_plane_new(truth->width, truth->height, NULL);
    for (size_t i = 0; i < truth->width * truth->height; i++)
        polygon->values[i] = 1;
    for (size_t side = 0; side < sides; side++) {
        const double turn = ((double)side + g_rand_double(random)) / (double)sides;
        trim(polygon, truth, (float)(2 * G_PI * turn),
             size_of(truth) * (float)g_rand_double_range(random, nearest, furthest));
    }
    return polygon;
}

MattingPlane *gesture_box(const MattingPlane *truth, float least, float most, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const MattingRect rect = matting_outline_bounds(truth).rect;
    size_t margins[4];
    for (size_t side = 0; side < 4; side++)
        margins[side] = (size_t)(size_of(truth) * g_rand_double_range(random, least, most));
    MattingPlane *box = matting_plane_new(truth->width, truth->height, NULL);
    for (size_t y = 0; y < box->height; y++)
        for (size_t x = 0; x < box->width; x++)
            box->values[y * box->width + x] =
                x + margins[0] >= rect.x && x < rect.x + rect.width + margins[1] &&
                y + margins[2] >= rect.y && y < rect.y + rect.height + margins[3];
    return box;
}

MattingPlane *gesture_selection(const MattingPlane *truth, float sigma)
{
    MattingPlane *selection = matting_plane_copy(truth, NULL);
    matting_plane_blur(selection, sigma, NULL);
    for (size_t i = 0; i < truth->width * truth->height; i++)
        selection->values[i] = selection->values[i] >= 0.5f;
    return selection;
}

MattingPlane *gesture_small_mask(const MattingPlane *truth, size_t side)
{
    g_autoptr(MattingPlane) small = matting_plane_scale(truth, side, side, NULL);
    matting_plane_blur(small, 1, NULL);
    return matting_plane_scale(small, truth->width, truth->height, NULL);
}

/* Leaves unknown in `largest` just the largest piece of `mark`, if it beats `area`. */
static void find_largest(const MattingTrimap *wrong, MattingMark mark, size_t *area,
                         MattingTrimap *largest)
{
    g_autoptr(MattingPieces) pieces = matting_pieces_find(wrong, mark, MATTING_JOIN_SIDES, NULL);
    g_autofree size_t *areas = g_new0(size_t, pieces->count + 1);
    size_t best = 0;
    for (const MattingRun *run = pieces->runs; run < pieces->runs + pieces->n_runs; run++) {
        areas[run->piece] += run->end - run->start;
        best = areas[run->piece] > areas[best] ? run->piece : best;
    }
    if (areas[best] <= *area)
        return;
    *area = areas[best];
    memset(largest->marks, MATTING_BACKGROUND, wrong->width * wrong->height);
    for (const MattingRun *run = pieces->runs; run < pieces->runs + pieces->n_runs; run++)
        if (run->piece == best)
            memset(largest->marks + run->start, MATTING_UNKNOWN, run->end - run->start);
}

void gesture_correct(MattingTrimap *marks, const MattingPlane *alpha, const MattingPlane *truth)
{
    g_autoptr(MattingTrimap) wrong = matting_plane_threshold(truth, 0.5f, NULL);
    for (size_t i = 0; i < truth->width * truth->height; i++)
        if ((alpha->values[i] > 0.5f) == (truth->values[i] > 0.5f))
            wrong->marks[i] = MATTING_UNKNOWN;
    g_autoptr(MattingTrimap) largest = matting_trimap_new(truth->width, truth->height, NULL);
    size_t area = 0;
    find_largest(wrong, MATTING_FOREGROUND, &area, largest);
    find_largest(wrong, MATTING_BACKGROUND, &area, largest);
    if (area == 0)
        return;

    const float size = size_of(truth);
    g_autoptr(MattingPlane) depths = matting_distance_out_of(largest, MATTING_UNKNOWN, size, NULL);
    const size_t middle = deepest_pixel(depths);
    const float clearance = MAX(depths->values[middle] / 2, 1);
    const Room room = {depths, clearance, SHORT_STROKE * size,
                       MIN(BRUSH * size, clearance * 0.75f)};
    draw_stroke(marks, room, middle, 8, (MattingMark)wrong->marks[middle]);
}
