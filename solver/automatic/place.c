/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "automatic/place.h"

#include "automatic/posterior.h"
#include "closed-form/settle.h"
#include "core/pixel.h"
#include "core/shrink.h"
#include "regions/distance.h"

enum {
    SWEEPS = 4
};

static const float FAR = 50;
/* The odds on opaque over clear are the ratio of the distances, to this power. It is higher where
 * JPEG has made the colours less trustworthy. */
static const float LEANING = 0.4f, COMPRESSED_LEANING = 2;
/* That would fill the holes of a subject, so there it stops growing at this distance. */
static const float DEEP = 24;
/* A place agrees with a side if it lies at most this share as far from it as from the other. */
static const float NEARER = 0.35f;
static const MattingSettling SURE = {.threshold = 0.1f, .margin = 2};
/* The length of a step between pixels of one colour. */
static const float BLANK_STEP = 1.5e-5f;

gboolean matting_places_init(MattingPlaces *places, const MattingTrimap *trimap,
                             gboolean is_compressed, GError **error)
{
    const MattingTrimap *marks = places->marks = matting_trimap_shrink(trimap, 2, error);
    if (!marks)
        return FALSE;
    places->to_subject = matting_distance_to(marks, MATTING_FOREGROUND, FAR, error);
    places->to_background = matting_distance_to(marks, MATTING_BACKGROUND, FAR, error);
    places->lean = matting_plane_new(marks->width, marks->height, error);
    if (!places->to_subject || !places->to_background || !places->lean)
        return FALSE;

    const float power = (is_compressed ? COMPRESSED_LEANING : LEANING) / (MATTING_LEVELS - 2);
    const float deep = is_compressed ? DEEP : INFINITY;
    float *near = places->to_subject->values, *far = places->to_background->values;
#pragma omp parallel for
    for (size_t i = 0; i < marks->width * marks->height; i++) {
        near[i] *= 2;
        far[i] *= 2;
        if (MAX(near[i], far[i]) < 2 * FAR || MIN(near[i], far[i]) > 0)
            places->lean->values[i] = powf((MIN(far[i], deep) + 2) / (near[i] + 2), power);
        else
            places->lean->values[i] = 1;
    }
    return TRUE;
}

void matting_places_clear(MattingPlaces *places)
{
    matting_trimap_free(places->marks);
    matting_plane_free(places->to_subject);
    matting_plane_free(places->to_background);
    matting_plane_free(places->lean);
}

MATTING_VECTORISED static void reopen_row(const MattingPlaces *places, size_t y,
                                          const guint8 *marks, size_t width,
                                          guint8 *restrict settled)
{
    const float *to_subject = places->to_subject->values + y / 2 * places->marks->width;
    const float *to_background = places->to_background->values + y / 2 * places->marks->width;
    for (size_t x = 0; x < width; x++) {
        if (settled[x] == marks[x])
            continue;
        const gboolean agrees = settled[x] == MATTING_FOREGROUND
                                    ? to_subject[x / 2] <= NEARER * to_background[x / 2]
                                    : to_background[x / 2] <= NEARER * to_subject[x / 2];
        if (!agrees)
            settled[x] = MATTING_UNKNOWN;
    }
}

MattingTrimap *matting_places_narrow(const MattingPlaces *places, const MattingTrimap *trimap,
                                     const MattingPlane *guess, GError **error)
{
    MattingTrimap *narrowed = matting_settle(trimap, guess, SURE, error);
    if (!narrowed)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < trimap->height; y++)
        reopen_row(places, y, trimap->marks + y * trimap->width, trimap->width,
                   narrowed->marks + y * trimap->width);
    return narrowed;
}

/* Shortens the paths by way of the neighbours that come earlier in the sweep's direction. */
MATTING_VECTORISED static void sweep(const MattingImage *half, const MattingTrimap *marks,
                                     gboolean backwards, float *lengths)
{
    static const int earlier[][2] = {{-1, 0}, {0, -1}, {-1, -1}, {1, -1}};
    const size_t width = marks->width, height = marks->height;
    const Float4 *colours = (const Float4 *)half->pixels;
    const int sign = backwards ? -1 : 1;
    for (size_t row = 0; row < height; row++)
        for (size_t column = 0; column < width; column++) {
            const size_t x = backwards ? width - 1 - column : column;
            const size_t y = backwards ? height - 1 - row : row;
            if (marks->marks[y * width + x] != MATTING_UNKNOWN)
                continue;
            const Float4 own = colours[y * width + x];
            float least = lengths[y * width + x];
            for (size_t n = 0; n < G_N_ELEMENTS(earlier); n++) {
                /* Below 0 they wrap around, and so fall outside too. */
                const size_t u = x + (size_t)(sign * earlier[n][0]);
                const size_t v = y + (size_t)(sign * earlier[n][1]);
                if (u >= width || v >= height || lengths[v * width + u] >= least)
                    continue;
                const float step = matting_colour_distance2(own, colours[v * width + u]) +
                                   BLANK_STEP * (n < 2 ? 1 : (float)G_SQRT2);
                least = MIN(least, lengths[v * width + u] + step);
            }
            lengths[y * width + x] = least;
        }
}

MattingPlane *matting_places_by_edges(const MattingPlaces *places, const MattingImage *photo,
                                      GError **error)
{
    const MattingTrimap *marks = places->marks;
    g_autoptr(MattingPlane) back = matting_plane_new(marks->width, marks->height, error);
    g_autoptr(MattingPlane) front = matting_plane_new(marks->width, marks->height, error);
    g_autoptr(MattingImage) half = matting_image_shrink(photo, 2, error);
    if (!back || !front || !half)
        return NULL;
    const size_t count = marks->width * marks->height;
#pragma omp parallel for
    for (size_t side = 0; side < 2; side++) {
        float *lengths = side ? front->values : back->values;
        const guint8 seed = side ? MATTING_FOREGROUND : MATTING_BACKGROUND;
        for (size_t i = 0; i < count; i++)
            lengths[i] = marks->marks[i] == seed ? 0 : 1;
        for (size_t turn = 0; turn < SWEEPS; turn++)
            sweep(half, marks, turn % 2 == 1, lengths);
    }
#pragma omp parallel for simd
    for (size_t i = 0; i < count; i++)
        back->values[i] /= back->values[i] + front->values[i];
    return g_steal_pointer(&back);
}
