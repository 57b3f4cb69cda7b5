/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A strand is a ridge in the distance from the screen's colour, with bare screen on both sides. It
 * is opaque if its top is flat, and if its colour is no mixture of the screen's with grey or with
 * the subject's nearby. */
#include "backdrop/strands.h"

#include "regions/distance.h"
#include "regions/fill.h"

enum {
    LEAST_ON_TOP = 4, /* of nine pixels; a strand one pixel wide has three */
};

/* Shares of the ridge's height: its crest, its top, and its foot. */
static const float CREST = 0.85f, TOP = 0.72f, FOOT = 0.3f;
/* The share of the screen's key that an opaque colour has at most, unless so much of the screen's
 * key again lies in another hue. */
static const float MOST_KEY = 0.15f, OTHER_HUE = 0.3f;
/* The share of the screen's key by which a colour is more than opaque, whichever key is learnt. */
static const float KEY_TO_SPARE = 0.1f;
/* Within this share of the root of the photo's area, a strand may be the subject's hair. */
static const float HAIR_REACH = 0.15f;
/* It is, if it has less than this α and strays less than this share from that mixture. */
static const float SHEER = 0.96f, STRAY = 0.4f;
/* A change in luma that is large enough to measure α by, and the share of it that is opaque. */
static const float CLEAR_RISE = 0.21f, WHOLE_RISE = 0.92f;

typedef struct {
    const MattingScreen *screen;
    const MattingImage *linear;
    MattingTrimap *trimap;
    float width, reach;
    /* At the size of the screen's mean: the solid subject's colour nearby, and the way to it. */
    const MattingImage *subject;
    const MattingPlane *to_subject;
} Search;

static gboolean has_own_colour(const MattingScreen *screen, Float4 colour, Float4 mean)
{
    const float key = matting_screen_key(screen, mean);
    /* At right angles to both grey and the screen. */
    const Float4 across = {mean[1] - mean[2], mean[2] - mean[0], mean[0] - mean[1]};
    const float aside = matting_colour_dot(across, colour);
    return matting_screen_key(screen, colour) < MOST_KEY * key ||
           matting_screen_is_pale(screen, colour) ||
           2 * aside * aside >
               OTHER_HUE * OTHER_HUE * key * key * matting_colour_dot(across, across);
}

/* The key for a grey subject, which holds far from any solid part, already gets these right. */
static gboolean is_keyed_opaque(const MattingScreen *screen, Float4 colour, Float4 mean)
{
    const Float4 key = screen->is_blue ? (Float4){-0.5f, -0.5f, 1} : (Float4){-0.5f, 1, -0.5f};
    return matting_colour_dot(key, colour) < -KEY_TO_SPARE * matting_colour_dot(key, mean);
}

/* JPEG's Y of a colour in linear light, with a root for the sRGB curve. */
static float luma_of(Float4 colour)
{
    return 0.299f * sqrtf(MAX(colour[0], 0)) + 0.587f * sqrtf(MAX(colour[1], 0)) +
           0.114f * sqrtf(MAX(colour[2], 0));
}

typedef enum {
    OTHER_COLOUR,
    SHEER_HAIR,
    WASHED_OUT_HAIR
} Likeness;

/* JPEG washes out a strand's colour, but keeps its luma. */
static Likeness liken(Float4 colour, Float4 mean, Float4 subject)
{
    const Float4 change = colour - mean, whole = subject - mean;
    const float alpha =
        matting_colour_dot(change, whole) / (matting_colour_dot(whole, whole) + 1e-6f);
    if (alpha > SHEER || matting_colour_distance2(change, alpha * whole) >
                             STRAY * STRAY * matting_colour_dot(change, change))
        return OTHER_COLOUR;
    const float rise = luma_of(subject) - luma_of(mean);
    const gboolean is_whole =
        fabsf(rise) > CLEAR_RISE && (luma_of(colour) - luma_of(mean)) / rise > WHOLE_RISE;
    return is_whole ? WASHED_OUT_HAIR : SHEER_HAIR;
}

/* The square of the ridge's height at an offset from a pixel, or infinity off the picture. */
static float height2_at(const Search *search, size_t x, size_t y, int dx, int dy, Float4 mean)
{
    const MattingImage *linear = search->linear;
    const size_t u = x + (size_t)dx, v = y + (size_t)dy;
    return u < linear->width && v < linear->height
               ? matting_colour_distance2(
                     matting_pixel_vector(linear->pixels[v * linear->width + u]), mean)
               : INFINITY;
}

static gboolean falls_to_screen(const Search *search, size_t x, size_t y, int dx, int dy,
                                Float4 mean)
{
    const float own2 = height2_at(search, x, y, 0, 0, mean);
    for (int step = 1; (float)step <= search->width; step += 1 + step / 4) {
        const float height2 = height2_at(search, x, y, step * dx, step * dy, mean);
        if (height2 < FOOT * FOOT * own2)
            return TRUE;
        if (TOP * TOP * height2 > own2)
            break;
    }
    return FALSE;
}

static gboolean is_flat_ridge(const Search *search, size_t x, size_t y, Float4 mean)
{
    static const int ways[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    const float own2 = height2_at(search, x, y, 0, 0, mean);
    size_t on_top = 0;
    for (int n = 0; n < 9; n++) {
        const float height2 = height2_at(search, x, y, n % 3 - 1, n / 3 - 1, mean);
        if (CREST * CREST * height2 > own2 && isfinite(height2))
            return FALSE;
        on_top += height2 > TOP * TOP * own2;
    }
    for (size_t n = 0; on_top >= LEAST_ON_TOP && n < G_N_ELEMENTS(ways); n++)
        if (falls_to_screen(search, x, y, ways[n][0], ways[n][1], mean) &&
            falls_to_screen(search, x, y, -ways[n][0], -ways[n][1], mean))
            return TRUE;
    return FALSE;
}

static void search_row(const Search *search, size_t y)
{
    const MattingScreen *screen = search->screen;
    const size_t width = search->linear->width;
    guint8 *row = search->trimap->marks + y * width;
    for (guint8 *at = row; (at = memchr(at, MATTING_UNKNOWN, (size_t)(row + width - at))); at++) {
        const size_t x = (size_t)(at - row);
        const size_t cell = y / screen->factor * screen->mean->width + x / screen->factor;
        const float distance = search->to_subject->values[cell];
        if (distance * (float)screen->factor < search->width * TOP)
            continue;
        const Float4 colour = matting_pixel_vector(search->linear->pixels[y * width + x]);
        const Float4 mean = matting_pixel_vector(screen->mean->pixels[cell]);
        if (colour[3] == 0 || !has_own_colour(screen, colour, mean))
            continue;
        const Likeness likeness =
            distance < search->reach
                ? liken(colour, mean, matting_pixel_vector(search->subject->pixels[cell]))
                : OTHER_COLOUR;
        if ((likeness == WASHED_OUT_HAIR ||
             (likeness == OTHER_COLOUR && !is_keyed_opaque(screen, colour, mean))) &&
            is_flat_ridge(search, x, y, mean))
            *at = MATTING_FOREGROUND;
    }
}

gboolean matting_screen_mark_strands(const MattingScreen *screen, const MattingImage *linear,
                                     float width, MattingTrimap *trimap, GError **error)
{
    g_autoptr(MattingTrimap) solid = matting_screen_sample_marks(screen, trimap, error);
    g_autoptr(MattingImage) subject =
        matting_image_new(screen->mean->width, screen->mean->height, error);
    if (!solid || !subject)
        return FALSE;
    for (size_t y = 0, i = 0; y < solid->height; y++)
        for (size_t x = 0; x < solid->width; x++, i++)
            if (solid->marks[i] == MATTING_FOREGROUND)
                subject->pixels[i] = linear->pixels[(y * linear->width + x) * screen->factor];
    const float reach = MAX(HAIR_REACH * sqrtf((float)(solid->width * solid->height)),
                            width / (float)screen->factor);
    g_autoptr(MattingPlane) distance = matting_distance_to(solid, MATTING_FOREGROUND, reach, error);
    if (!distance || !matting_image_fill(subject, error))
        return FALSE;
    const Search search = {screen, linear, trimap, width, reach, subject, distance};
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < linear->height; y++)
        search_row(&search, y);
    return TRUE;
}
