/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sheer dark hair dims the screen just as a crease does. But hair is sharp and stays near a dark
 * part of the subject, while a crease is smooth and runs on. */
#include "backdrop/creases.h"

#include "core/memory.h"
#include "core/shrink.h"
#include "regions/blur.h"
#include "regions/distance.h"
#include "regions/pieces.h"

enum {
    WORKING_PIXELS = 600000
};

/* Shares of the screen's light: in the deepest crease, in the faintest, and from a dark subject. */
static const float DEEPEST = 0.14f, FAINTEST = 0.97f, DARK = 0.6f;
/* The share of the screen's saturation that cloth may lose, and that none loses. */
static const float GREY = 0.2f, TOO_GREY = 0.32f;
/* On average over a crease, which tells it from a faint veil and from a thing lit by the screen. */
static const float MEAN_GREY = 0.06f, MEAN_SHADE = 0.45f;
/* Hair stands out from its four neighbours by this share of the light, and of what it takes. */
static const float SHARP = 0.03f, SHARP_PER_DEPTH = 0.2f;
/* The share of sharp pixels that makes hair, in a neighbourhood of this deviation. */
static const float HAIRY = 0.2f, NEARBY = 2;
/* As shares of the root of the photo's area: how far from a dark subject there may be hair, and
 * smooth hair. */
static const float HAIR_REACH = 0.14f, BLUR_REACH = 0.02f;
/* In small pixels: a crease's flanks. */
static const float FLANK = 3;

typedef struct {
    float shade; /* the share of the screen's light */
    float grey;  /* the share of its saturation that is lost */
    float cloth; /* from 0 to 1: how far it has the screen's colour */
} Look;

MATTING_INLINE Look look_of(const MattingScreen *screen, Float4 colour, Float4 mean)
{
    const float shade =
        matting_screen_own(screen, colour) / MAX(matting_screen_own(screen, mean), 1e-3f);
    const float grey = 1 - matting_screen_key(screen, colour) /
                               MAX(shade * matting_screen_key(screen, mean), 1e-4f);
    return (Look){shade, grey,
                  shade < DEEPEST ? 0 : matting_clamp_unit((TOO_GREY - grey) / (TOO_GREY - GREY))};
}

typedef struct {
    size_t factor;
    MattingPlane *shade, *grey;
    /* Foreground for a dark subject, unknown for dim cloth, and background for the rest. */
    MattingTrimap *kinds;
} Cloth;

static void cloth_clear(Cloth *cloth)
{
    matting_plane_free(cloth->shade);
    matting_plane_free(cloth->grey);
    matting_trimap_free(cloth->kinds);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cloth, cloth_clear)

static gboolean cloth_init(Cloth *cloth, const MattingScreen *screen, const MattingImage *linear,
                           GError **error)
{
    const size_t factor = cloth->factor =
        matting_shrink_factor(linear->width * linear->height, WORKING_PIXELS);
    g_autoptr(MattingImage) small = matting_image_shrink(linear, factor, error);
    if (!small || !(cloth->shade = matting_plane_new(small->width, small->height, error)) ||
        !(cloth->grey = matting_plane_new(small->width, small->height, error)) ||
        !(cloth->kinds = matting_trimap_new(small->width, small->height, error)))
        return FALSE;
#pragma omp parallel for
    for (size_t y = 0; y < small->height; y++)
        for (size_t x = 0, i = y * small->width; x < small->width; x++, i++) {
            const Look look = look_of(screen, matting_pixel_vector(small->pixels[i]),
                                      matting_screen_mean(screen, x * factor, y * factor));
            cloth->shade->values[i] = look.cloth > 0 ? look.shade : NAN;
            cloth->grey->values[i] = look.grey;
            if (look.cloth > 0 && look.shade < FAINTEST)
                cloth->kinds->marks[i] = MATTING_UNKNOWN;
            else if (look.shade < DARK && small->pixels[i].a > 0)
                cloth->kinds->marks[i] = MATTING_FOREGROUND;
        }
    return TRUE;
}

/* The share of sharp pixels of cloth nearby. */
static MattingPlane *measure_sharpness(const MattingPlane *shade, GError **error)
{
    g_autoptr(MattingPlane) sharp = matting_plane_new(shade->width, shade->height, error);
    if (!sharp)
        return NULL;
    const size_t width = shade->width;
#pragma omp parallel for
    for (size_t y = 1; y < shade->height - 1; y++)
        for (size_t i = y * width + 1; i < (y + 1) * width - 1; i++) {
            const float *at = shade->values + i;
            const float around = (at[-1] + at[1] + *(at - width) + at[width]) / 4;
            sharp->values[i] =
                fabsf(around - *at) > SHARP + SHARP_PER_DEPTH * MAX(1 - MIN(around, *at), 0);
        }
    return matting_plane_blur(sharp, NEARBY, error) ? g_steal_pointer(&sharp) : NULL;
}

typedef struct {
    float area, depth, grey; /* the last two are sums, and depth weighs the last */
    float distance;          /* the furthest from a dark subject */
} Dimming;

/* Leaves only the creases unknown. */
static gboolean keep_creases(const Cloth *cloth, GError **error)
{
    MattingTrimap *kinds = cloth->kinds;
    const float size = sqrtf((float)(kinds->width * kinds->height)), reach = HAIR_REACH * size;
    g_autoptr(MattingPlane) distance = matting_distance_to(kinds, MATTING_FOREGROUND, reach, error);
    g_autoptr(MattingPlane) sharpness = distance ? measure_sharpness(cloth->shade, error) : NULL;
    if (!sharpness)
        return FALSE;
    for (size_t i = 0; i < kinds->width * kinds->height; i++)
        if (distance->values[i] < reach && sharpness->values[i] > HAIRY)
            kinds->marks[i] = MATTING_FOREGROUND;

    g_autoptr(MattingPieces) pieces =
        matting_pieces_find(kinds, MATTING_UNKNOWN, MATTING_JOIN_SIDES, error);
    g_autofree Dimming *sums = pieces ? matting_new0(Dimming, pieces->count, error) : NULL;
    if (!sums)
        return FALSE;
    const MattingRun *end = pieces->runs + pieces->n_runs;
    for (const MattingRun *run = pieces->runs; run < end; run++)
        for (size_t i = run->start; i < run->end; i++) {
            Dimming *sum = &sums[run->piece];
            const float depth = 1 - cloth->shade->values[i];
            *sum = (Dimming){sum->area + 1, sum->depth + depth,
                             sum->grey + depth * cloth->grey->values[i],
                             MAX(sum->distance, distance->values[i])};
        }
    for (const MattingRun *run = pieces->runs; run < end; run++) {
        const Dimming sum = sums[run->piece];
        if (sum.distance < BLUR_REACH * size || sum.grey > MEAN_GREY * sum.depth ||
            sum.depth > (1 - MEAN_SHADE) * sum.area)
            memset(kinds->marks + run->start, MATTING_FOREGROUND, run->end - run->start);
    }
    return TRUE;
}

MATTING_VECTORISED
static void iron_row(const MattingScreen *screen, const MattingPlane *to_crease, size_t factor,
                     MattingImage *linear, size_t y)
{
    for (size_t u = 0; u < to_crease->width; u++) {
        if (to_crease->values[y / factor * to_crease->width + u] >= FLANK)
            continue;
        for (size_t x = u * factor; x < MIN((u + 1) * factor, linear->width); x++) {
            Float4 *colour = (Float4 *)linear->pixels + y * linear->width + x;
            const Float4 mean = matting_screen_mean(screen, x, y);
            const Look look = look_of(screen, *colour, mean);
            if (look.shade < FAINTEST)
                *colour += look.cloth * (mean - *colour) * (Float4){1, 1, 1, 0};
        }
    }
}

gboolean matting_screen_iron(const MattingScreen *screen, MattingImage *linear, GError **error)
{
    g_auto(Cloth) cloth = {0};
    if (!cloth_init(&cloth, screen, linear, error) || !keep_creases(&cloth, error))
        return FALSE;
    g_autoptr(MattingPlane) to_crease =
        matting_distance_to(cloth.kinds, MATTING_UNKNOWN, FLANK, error);
    if (!to_crease)
        return FALSE;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t y = 0; y < linear->height; y++)
        iron_row(screen, to_crease, cloth.factor, linear, y);
    return TRUE;
}
